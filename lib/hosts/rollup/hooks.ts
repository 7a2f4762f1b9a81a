// The hooks that the Rollup and Vite plugins share.
import { isUtf8 } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { attempt } from '../../core/attempt.js';
import { GraphQLImportError } from '../../core/errors.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import type { Host } from '../../core/run.js';
import type { Diagnostic } from '../../core/types.js';
import { emitEsModule, RUNTIME_ID, RUNTIME_SOURCE } from '../../module/emit.js';
import { Build } from '../shared/build.js';
import { type Compiled, entryOf } from '../shared/compile.js';
import { type BundlerConfiguration, lookUp } from '../shared/lookup.js';
import type { HostOptions } from '../shared/options.js';
import type { HostPaths } from '../shared/paths.js';
import { loadAsText, type Request, type ResolveContext, resolveAsText } from './attributes.js';

type Pattern = string | RegExp | (string | RegExp)[];

export interface PluginOptions extends HostOptions {
  /** Globs or expressions for the GraphQL files to turn into modules. Default: all. `#import` can read any file. */
  include?: Pattern;
  exclude?: Pattern;
}

export interface Context {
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

/** Rollup 5 and Rolldown put the attributes of an import into its module's id. */
export function attributesIn(id: string): { type?: string } | undefined {
  const encoded = /[?&]attributes=([^&]*)/.exec(id)?.[1];
  return encoded === undefined ? undefined : attempt(() => JSON.parse(decodeURIComponent(encoded)));
}

type IsExternal = (id: string, importer: string | undefined, ...more: unknown[]) => unknown;

/**
 * The `external` option is asked before any plugin, and a library's usual rule takes every bare name. That would leave
 * the runtime out of the bundle, and stop an alias in an `#import`. A GraphQL file imports nothing else.
 */
function sparingOurImports(external: unknown): IsExternal | undefined {
  const rules = [external].flat();
  if (rules.every((rule) => !rule || typeof rule === 'string')) return undefined;
  return (id, importer, ...more) => {
    if (id.endsWith(RUNTIME_ID) || (importer && GRAPHQL_FILE.test(withoutQuery(importer)))) return false;
    return rules.some((rule) => {
      if (typeof rule === 'function') return rule(id, importer, ...more);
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

/**
 * Hosts that know hook filters skip the call; the handlers check again for those that do not. No filter sees an
 * import's attributes, so each plugin has a hook of its own, and drops the filter where the host is not Rolldown.
 */
export const resolveIdHook = () => ({
  filter: { id: new RegExp(`^${RUNTIME_ID}$`) } as { id: RegExp } | undefined,
  order: 'pre' as const,
  handler(this: ResolveContext, id: string, importer: string | undefined, request: Request) {
    if (id === RUNTIME_ID) return { id: RESOLVED_RUNTIME_ID, external: false };
    return resolveAsText(this, id, importer, request);
  },
});

export const RUNTIME_FILTER = new RegExp(`${RUNTIME_ID}$`);

export const loadVirtual = (context: { addWatchFile(file: string): void }, id: string): string | null =>
  id === RESOLVED_RUNTIME_ID ? RUNTIME_SOURCE : loadAsText(context, id);

/** Rolldown refuses a file that is not UTF-8. Given any text for it, `transform` has the core read the bytes. */
export function loadOtherEncoding(file: string): string | null {
  const bytes = attempt(() => readFileSync(file));
  return bytes && !isUtf8(bytes) ? bytes.toString() : null;
}

/** The host matches `include` and `exclude`, so that globs mean what they mean in its other plugins. */
export const filterFor = ({ include, exclude }: PluginOptions, otherwise: RegExp) => ({
  id: { include: include ?? otherwise, exclude: exclude ?? undefined },
});

function logOf({ message, code, file, line, column }: Diagnostic) {
  return { message, pluginCode: code, loc: { file, line, column: column - 1 } };
}

/** What the hooks learn once in a build. A dev server has no builds, and makes one for each module. */
export class RollupBuild {
  readonly #build: Build;
  readonly startedAt: number;

  constructor(
    private readonly configuration: BundlerConfiguration,
    paths: HostPaths,
    options: HostOptions,
    private readonly mayWatch: boolean,
  ) {
    this.#build = new Build(paths, options);
    this.startedAt = this.#build.startedAt;
  }

  #askWith(context: Context) {
    const { configuration, mayWatch } = this;
    const resolve = async (request: string, from: string) =>
      withoutQuery((await context.resolve(request, from))?.id ?? '');
    return (from: string, to: string) => lookUp({ configuration, resolve, mayWatch }, from, to);
  }

  host(context: Context): Host {
    return this.#build.host(this.#askWith(context));
  }

  /** The code of a module that needs no answer of the host's resolver, and has nothing to report. */
  codeWithoutHost(file: string, source: string): string | undefined {
    const compiled = this.#build.compileSync(entryOf(file, source), () => ({ path: undefined, inputs: [] }));
    return compiled.isClean && compiled.answers.length === 0
      ? emitEsModule(
          compiled.finish(() => {}),
          RUNTIME_ID,
        )
      : undefined;
  }

  /** Without a `source`, the core reads the file. */
  compile(context: Context, file: string, source?: string): Compiled | Promise<Compiled> {
    return this.#build.compile(source === undefined ? file : entryOf(file, source), this.#askWith(context));
  }
}

/** The id by which modules import the reader. Where another plugin keeps it out of the bundle, each stands alone. */
export async function readerIdIn(context: Context, importer: string): Promise<string | undefined> {
  const runtime = await context.resolve(RUNTIME_ID, importer, { skipSelf: false });
  return runtime?.id === RESOLVED_RUNTIME_ID && !runtime.external ? RUNTIME_ID : undefined;
}

/** The result of the `transform` hook. */
export function emitModule(context: Context, compiled: Compiled, readerId: string | undefined) {
  try {
    const contents = compiled.finish((warning) => context.warn(logOf(warning)));
    return { code: emitEsModule(contents, readerId), map: { mappings: '' as const }, moduleType: 'js' as const };
  } catch (error) {
    if (error instanceof GraphQLImportError)
      context.error(Object.assign(new Error(), logOf(error), { name: error.name }));
    throw error;
  }
}
