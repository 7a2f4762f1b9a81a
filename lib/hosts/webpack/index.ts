// The loader for webpack, Rspack and Turbopack.
import { dirname, isAbsolute, relative, sep } from 'node:path';
import type { LoaderContext } from 'webpack';
import { GraphQLImportError } from '../../core/errors.js';
import type { Resolver } from '../../core/types.js';
import { emitCommonJs, emitEsModule, RUNTIME_FILE } from '../../module/emit.js';
import { mergeInputs } from '../../watch/inputs.js';
import { type Compiled, compile, compileSync, entryOf, resolverFor } from '../shared/compile.js';
import { type HostOptions, loadOptions, type PortableOptions, unknownOptions } from '../shared/options.js';
import { checkTypesOptions, type TypesOptions } from '../shared/types-options.js';
import { dependOnConfiguration, mayCacheOnDisk, reportInputs } from './cache.js';
import { type Context, isTurbopack, optionsIn, warn, withoutStack } from './context.js';
import { HostResolver } from './resolver.js';
import { INSTALLED_IN } from './turbopack.js';
import { generateUnplaced } from './unplaced.js';

type Options = HostOptions & { esModule?: boolean; types?: TypesOptions };

/** What has been said to each compilation, so that a thousand modules give one warning. */
const said = new WeakMap<object, Set<string>>();

function readOptions(context: Context): Options {
  const options = loadOptions(optionsIn(context) as loader.Options, context.rootContext ?? process.cwd());
  if (options.types !== undefined) checkTypesOptions(options, ['schema']);
  const message = unknownOptions('webpack', options, ['esModule', 'types']);
  if (message) {
    const listener = context._compiler?.hooks && context._compilation ? context._compilation : loader;
    const messages = said.get(listener) ?? new Set();
    if (!messages.has(message)) warn(context, message);
    said.set(listener, messages.add(message));
  }
  return options;
}

/** Another loader calls this one with its own context, and may want the code as the return value. */
function isWrapped({ loaders, loaderIndex }: Context): boolean {
  const running = loaders?.[loaderIndex ?? 0]?.normal;
  return running !== undefined && running !== loader;
}

/**
 * The request for the shared runtime, if the code goes straight to the bundler. Other loaders get a module that
 * stands alone: graphql-persisted-document-loader runs it, and takes whatever it requires for a GraphQL file.
 */
function runtimeFor(context: Context, file: string): string | undefined {
  if (context.loaderIndex !== 0 || !context.getResolve || 'thread-loader' in context || isWrapped(context)) {
    return undefined;
  }
  // A linked package may lie outside Turbopack's root.
  if (isTurbopack(context) && !INSTALLED_IN) return undefined;
  const path = relative(dirname(file), RUNTIME_FILE);
  const request = isAbsolute(path) ? path : `./${path.replaceAll(sep, '/')}`;
  // In a request these characters would name a loader or start a suffix.
  return /[!?#]/.test(request) ? undefined : request.replace(/^\.\/(?=\.\.\/)/, '');
}

function emit(context: Context, file: string, compiled: Compiled, options: Options): string {
  // Nothing tells what the user's resolver will answer next time.
  if (options.resolver) context.cacheable?.(false);
  try {
    const contents = compiled.finish(({ message }) => warn(context, message));
    return (options.esModule ? emitEsModule : emitCommonJs)(contents, runtimeFor(context, file));
  } catch (error) {
    if (!(error instanceof GraphQLImportError)) throw error;
    // webpack's cache on disk complains of any class of error that it does not know.
    const isStored = context._compilation?.valueCacheVersions && mayCacheOnDisk(context);
    throw withoutStack(isStored ? Object.assign(new Error(error.message), error) : error);
  }
}

async function generate(context: Context, file: string, source: string): Promise<string> {
  const options = readOptions(context);
  const host = new HostResolver(context, options);
  const ask: Resolver = (from, to) => host.resolve(from, to);
  const compiled = await compile(entryOf(file, source), options, ask, HostResolver.takes);
  reportInputs(context, mergeInputs([compiled.inputs, ...host.inputs]));
  if (host.passedLink) context.cacheable?.(false);
  else if (host.wasAsked) dependOnConfiguration(context);
  if (options.types && !compiled.failed) {
    const { typeModule }: typeof import('./types.js') = require('./types.js');
    const resolver = resolverFor(options, ask, HostResolver.takes);
    await typeModule(context, file, compiled.inputs.files, { ...options, types: options.types }, resolver);
  }
  return emit(context, file, compiled, options);
}

/** Gives up, with `undefined`, when an answer would have to be waited for and `mayWait` allows that. */
function generateNow(context: Context, file: string, source: string, mayWait: boolean): string | undefined {
  const options = readOptions(context);
  if (mayWait && (options.resolver || options.types)) return undefined;
  if (options.types) warn(context, 'options.types is ignored, because this host does not let the loader wait.');
  let needsHost = false;
  const [compiled] = compileSync([entryOf(file, source)], options, (_from, to) => {
    needsHost ||= HostResolver.takes(to);
    return undefined;
  });
  if (mayWait && needsHost) return undefined;
  reportInputs(context, compiled.inputs);
  return emit(context, file, compiled, options);
}

function loader(this: Partial<LoaderContext<loader.Options>> | undefined, text: string | Buffer): string | undefined {
  const context: Context = this ?? {};
  const source = String(text);
  const file = context.resourcePath;
  if (!file) return generateUnplaced(source, readOptions(context), ({ message }) => warn(context, message));
  if (!context.async || isWrapped(context)) {
    const code = generateNow(context, file, source, Boolean(context.async));
    if (code !== undefined || !context.async) return code;
  }
  const done = context.async();
  generate(context, file, source).then((code) => done(null, code), done);
  return undefined;
}

declare namespace loader {
  interface Options extends PortableOptions {
    /** Emit an ES module, whose unused exports are shaken out. Default: CommonJS. */
    esModule?: boolean;
    /** Keep a TypeScript declaration beside each GraphQL file in the build. */
    types?: TypesOptions;
  }
}

export = loader;
