// The hooks that the Rollup and Vite plugins share.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { GraphQLImportError } from '../../core/errors.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import type { Diagnostic } from '../../core/types.js';
import { isFile } from '../../files/paths.js';
import { emitEsModule, RUNTIME_ID, RUNTIME_SOURCE } from '../../module/emit.js';
import { type BundlerSettings, compileIn } from '../shared/bundler.js';
import { type Compiled, entryOf } from '../shared/compile.js';
import type { HostOptions } from '../shared/options.js';

type Pattern = string | RegExp | (string | RegExp)[];

export interface PluginOptions extends HostOptions {
  /** Globs or expressions for the GraphQL files to turn into modules. Default: all. `#import` can read any file. */
  include?: Pattern;
  exclude?: Pattern;
}

interface Context {
  resolve(
    request: string,
    importer: string,
    options?: { skipSelf: boolean },
  ): Promise<{ id: string; external?: unknown } | null>;
  warn(log: ReturnType<typeof logOf>): void;
  error(log: ReturnType<typeof logOf>): never;
}

export const NAME = 'graphql-import-native';

export const RESOLVED_RUNTIME_ID = `\0${RUNTIME_ID}`;

export const withoutQuery = (id: string): string => id.replace(/\?.*/s, '');

type IsExternal = (id: string, importer: string | undefined, isResolved: boolean) => unknown;

/**
 * The `external` option is asked before any plugin, and a library's usual rule takes every bare name. That would leave
 * the runtime out of the bundle, and stop an alias in an `#import`. A GraphQL file imports nothing else.
 */
function sparingOurImports(external: unknown): IsExternal | undefined {
  const rules = [external].flat();
  if (rules.every((rule) => !rule || typeof rule === 'string')) return undefined;
  return (id, importer, isResolved) => {
    if (id.endsWith(RUNTIME_ID) || (importer && GRAPHQL_FILE.test(withoutQuery(importer)))) return false;
    return rules.some((rule) => {
      if (typeof rule === 'function') return rule(id, importer, isResolved);
      return rule instanceof RegExp ? id.search(rule) !== -1 : rule === true || rule === id;
    });
  };
}

export const optionsHook = (tooOld: () => Error) => ({
  order: 'post' as const,
  handler<Options extends { external?: unknown }>(options: Options): Options | null {
    const external = sparingOurImports(options.external);
    return external ? { ...options, external } : null;
  },
  // This is the first hook to run, and a host from before hooks could be objects takes it for a function.
  call(): never {
    throw tooOld();
  },
});

/** Hosts that know hook filters skip the call; the handlers check again for those that do not. */
export const runtimeHooks = {
  resolveId: {
    filter: { id: new RegExp(`^${RUNTIME_ID}$`) },
    order: 'pre' as const,
    handler: (id: string) => (id === RUNTIME_ID ? { id: RESOLVED_RUNTIME_ID, external: false } : null),
  },
  load: {
    filter: { id: new RegExp(`${RUNTIME_ID}$`) },
    handler: (id: string) => (id === RESOLVED_RUNTIME_ID ? RUNTIME_SOURCE : null),
  },
};

/** Rolldown refuses a file that is not UTF-8. Given any text for it, `transform` has the core read the bytes. */
export function loadOtherEncoding(file: string): string | null {
  const bytes = isFile(file) && readFileSync(file);
  return bytes && !isUtf8(bytes) ? bytes.toString() : null;
}

/** The host matches `include` and `exclude`, so that globs mean what they mean in its other plugins. */
export const filterFor = ({ include, exclude }: PluginOptions, otherwise: RegExp) => ({
  id: { include: include ?? otherwise, exclude: exclude ?? undefined },
});

export const resolveWith = (context: Context) => async (request: string, from: string) =>
  withoutQuery((await context.resolve(request, from))?.id ?? '');

export function compileModule(
  context: Context,
  settings: BundlerSettings & { mayWatch: boolean },
  file: string,
  source: string,
  options: HostOptions,
): Promise<Compiled> {
  return compileIn({ ...settings, resolve: resolveWith(context) }, entryOf(file, source), options);
}

function logOf({ message, code, file, line, column }: Diagnostic) {
  return { message, pluginCode: code, loc: { file, line, column: column - 1 } };
}

/** The result of the `transform` hook. Where another plugin keeps the runtime out of the bundle, it stands alone. */
export async function emitModule(context: Context, id: string, compiled: Compiled) {
  const runtime = await context.resolve(RUNTIME_ID, id, { skipSelf: false });
  const isShared = runtime?.id === RESOLVED_RUNTIME_ID && !runtime.external;
  try {
    const contents = compiled.finish((warning) => context.warn(logOf(warning)));
    const code = emitEsModule(contents, isShared ? RUNTIME_ID : undefined);
    return { code, map: { mappings: '' as const }, moduleType: 'js' as const };
  } catch (error) {
    if (error instanceof GraphQLImportError)
      context.error(Object.assign(new Error(), logOf(error), { name: error.name }));
    throw error;
  }
}
