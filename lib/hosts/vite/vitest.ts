// What Vitest needs beyond a dev server. Its types are written out, so that the plugin's own do not depend on Vitest.
import { resolve } from 'node:path';
import type { ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import type { Inputs } from '../../core/protocol.js';
import type { Environment } from './shortcuts.js';

export interface CachedModule {
  id: string;
  sourceCode: string;
  environment: Environment;
}

type KeyOf = (module: CachedModule) => string | false;

type DefineCacheKey = (generator: (module: CachedModule) => string | false | undefined) => void;

export interface Vitest {
  vite: ViteDevServer;
  config: { watch: boolean; related?: string[]; changed?: unknown };
}

export interface VitestContext {
  vitest: Vitest;
  defineCacheKeyGenerator?: DefineCacheKey;
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/**
 * Gives the disk cache a key for each of our modules, or `false` for one that it must not keep.
 * A kept module is not transformed, so a run that watches or looks for related tests would not learn its inputs.
 */
export function keyDiskCache(context: VitestContext, isOurs: (id: string) => boolean, keyOf: KeyOf): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  define?.((module) => {
    if (!isOurs(module.id)) return undefined;
    const { watch, related, changed } = context.vitest.config;
    return !watch && !related && !changed && keyOf(module);
  });
}

/**
 * For `vitest related` and `--changed`. Before version 5 they follow only real imports, but they transform every module
 * before they read their list of files. So a document joins that list when one of its inputs is on it.
 */
export function relate({ config: { related } }: Vitest, file: string, { files, missing, links }: Inputs): void {
  if (!related || related.includes(file)) return;
  const inputs = new Set([...files, ...missing, ...links]);
  if (related.some((path) => inputs.has(resolve(path)))) related.push(file);
}
