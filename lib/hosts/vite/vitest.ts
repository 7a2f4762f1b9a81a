// What Vitest needs beyond a dev server. Its types are written out, so that the plugin's own do not depend on Vitest.
import { resolve } from 'node:path';
import type { ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import type { Inputs } from '../../core/protocol.js';

type DefineCacheKey = (generator: (module: { id: string }) => false | undefined) => void;

export interface Vitest {
  vite: ViteDevServer;
  config: { watch: boolean; related?: string[] };
}

export interface VitestContext {
  vitest: Vitest;
  defineCacheKeyGenerator?: DefineCacheKey;
  experimental_defineCacheKeyGenerator?: DefineCacheKey;
}

/** The disk cache wants its key before a module is transformed, and learning the inputs costs as much as expanding. */
export function keepOutOfCache(context: VitestContext, isOurs: (id: string) => boolean): void {
  const define = context.defineCacheKeyGenerator ?? context.experimental_defineCacheKeyGenerator;
  define?.(({ id }) => (isOurs(id) ? false : undefined));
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
