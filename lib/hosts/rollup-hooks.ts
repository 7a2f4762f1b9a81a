// The hooks that the Rollup and Vite plugins share.
import { GraphQLImportError } from '../core/errors.js';
import type { Diagnostic } from '../core/types.js';
import { type Compiled, compile, entryOf } from './compile.js';
import { emitEsModule, RUNTIME_ID, RUNTIME_SOURCE } from './module/emit.js';
import type { HostOptions } from './options.js';
import { resolveSpellings } from './resolve.js';

type Pattern = string | RegExp | (string | RegExp)[];

export interface PluginOptions extends HostOptions {
  /** Globs or expressions for the GraphQL files to turn into modules. Default: all. `#import` can read any file. */
  include?: Pattern;
  exclude?: Pattern;
}

interface Context {
  resolve(request: string, importer: string): Promise<{ id: string } | null>;
  warn(log: ReturnType<typeof logOf>): void;
  error(log: ReturnType<typeof logOf>): never;
}

export const NAME = 'graphql-import-native';

const RESOLVED_RUNTIME_ID = `\0${RUNTIME_ID}`;

/** Hosts that know hook filters skip the call; the handlers check again for those that do not. */
export const runtimeHooks = {
  resolveId: {
    filter: { id: new RegExp(`^${RUNTIME_ID}$`) },
    order: 'pre' as const,
    handler: (id: string) => (id === RUNTIME_ID ? RESOLVED_RUNTIME_ID : null),
  },
  load: {
    filter: { id: new RegExp(`${RUNTIME_ID}$`) },
    handler: (id: string) => (id === RESOLVED_RUNTIME_ID ? RUNTIME_SOURCE : null),
  },
};

export const withoutQuery = (id: string): string => id.replace(/\?.*/s, '');

/** The host matches `include` and `exclude`, so that globs mean what they mean in its other plugins. */
export const filterFor = ({ include, exclude }: PluginOptions, otherwise: RegExp) => ({
  id: { include: include ?? otherwise, exclude: exclude ?? undefined },
});

export async function compileModule(context: Context, file: string, source: string, options: HostOptions) {
  const missing: string[] = [];
  const compiled = await compile(entryOf(file, source), options, (from, to) => {
    const resolve = async (request: string) => withoutQuery((await context.resolve(request, from))?.id ?? '');
    return resolveSpellings(to, resolve, missing);
  });
  return { ...compiled, missing: [...compiled.missing, ...missing] };
}

function logOf({ message, code, file, line, column }: Diagnostic) {
  return { message, pluginCode: code, loc: { file, line, column: column - 1 } };
}

/** The result of the `transform` hook. */
export function emitModule(context: Context, compiled: Compiled) {
  try {
    const contents = compiled.finish((warning) => context.warn(logOf(warning)));
    return { code: emitEsModule(contents, RUNTIME_ID), map: { mappings: '' as const }, moduleType: 'js' as const };
  } catch (error) {
    if (error instanceof GraphQLImportError) context.error(logOf(error));
    throw error;
  }
}
