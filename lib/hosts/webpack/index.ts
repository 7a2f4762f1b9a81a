// The loader for webpack, Rspack and Turbopack.
import type { LoaderContext } from 'webpack';
import { GraphQLImportError } from '../../core/errors.js';
import { whenReady } from '../../core/run.js';
import type { Contents } from '../../module/contents.js';
import { emitCommonJs, emitEsModule, exportsExpression } from '../../module/emit.js';
import { type Compiled, compileSync, entryOf } from '../shared/compile.js';
import type { PortableOptions } from '../shared/options.js';
import type { TypesOptions } from '../shared/types-options.js';
import { diskCacheOf, reportInputs, reportModule } from './cache.js';
import { type Context, warn, withoutStack } from './context.js';
import { announce, takesFingerprints } from './fingerprint.js';
import { readerRequest, runtimeReader } from './reader.js';
import { askWebpack } from './resolver.js';
import { type Options, readOptions, setupFor } from './setup.js';

/** Another loader calls this one with its own context, and may want the code as the return value. */
function isWrapped({ loaders, loaderIndex }: Context): boolean {
  const running = loaders?.[loaderIndex ?? 0]?.normal;
  return running !== undefined && running !== loader;
}

/**
 * Only code that goes straight to the bundler shares the reader. Other loaders get a module that stands alone:
 * graphql-persisted-document-loader runs it, and takes whatever it requires for a GraphQL file.
 */
function codeOf(context: Context, file: string, contents: Contents, { esModule }: Options): string {
  const isLast =
    context.loaderIndex === 0 && context.getResolve && !('thread-loader' in context) && !isWrapped(context);
  const reader = isLast && !esModule && contents.trees && takesFingerprints(context) && runtimeReader(context);
  if (reader) return `module.exports = ${exportsExpression(contents, reader)};\n`;
  return (esModule ? emitEsModule : emitCommonJs)(contents, isLast ? readerRequest(context, file) : undefined);
}

function emit(context: Context, file: string, compiled: Compiled, options: Options): string {
  try {
    const contents = compiled.finish(({ message }) => warn(context, message));
    return codeOf(context, file, contents, options);
  } catch (error) {
    if (!(error instanceof GraphQLImportError)) throw error;
    // webpack's cache on disk complains of any class of error that it does not know.
    const isStored = takesFingerprints(context) && diskCacheOf(context);
    throw withoutStack(isStored ? Object.assign(new Error(error.message), error) : error);
  }
}

/** A promise only if a resolver or the types must be waited for. */
function generate(context: Context, file: string, source: string): string | Promise<string> {
  const setup = setupFor(context, !isWrapped(context));
  const { options, build } = setup;
  const outFile: typeof import('./out-file.js') | undefined = options.types?.outFile && require('./out-file.js');
  const own = outFile?.loadOutFile(context, setup, file);
  if (own) return own;
  const compiling = build.compile(entryOf(file, source), (from, to) => askWebpack(context, from, to));
  return whenReady(compiling, (compiled) => {
    reportModule(context, setup, compiled);
    if (outFile) return outFile.writeOutFile(context, setup).then(() => emit(context, file, compiled, options));
    if (!options.types || compiled.failed) return emit(context, file, compiled, options);
    const { typeModule }: typeof import('./types.js') = require('./types.js');
    return typeModule(context, setup, file, compiled.inputs.files).then(() => emit(context, file, compiled, options));
  });
}

/** For a context that cannot wait, and so has no resolver to ask. */
function generateByHand(context: Context, file: string, source: string): string {
  const options = readOptions(context);
  if (options.types) warn(context, 'options.types is ignored, because this host does not let the loader wait.');
  const [compiled] = compileSync([entryOf(file, source)], options);
  reportInputs(context, compiled.inputs);
  if (options.resolver) context.cacheable?.(false);
  return emit(context, file, compiled, options);
}

function loader(this: Partial<LoaderContext<loader.Options>> | undefined, text: string | Buffer): string | undefined {
  const context: Context = this ?? {};
  const source = String(text);
  const file = context.resourcePath;
  if (!file) {
    const { generateUnplaced }: typeof import('./unplaced.js') = require('./unplaced.js');
    return generateUnplaced(source, readOptions(context), ({ message }) => warn(context, message));
  }
  // An import `with { type: 'text' }` makes the module an asset, and wants the file as it is.
  if (context._module?.type?.startsWith('asset/') && context.loaders?.length === 1) return source;
  if (!context.async) return generateByHand(context, file, source);
  // Whoever made a context by hand and gave it `async` waits for the callback.
  const code = context.loaders
    ? generate(context, file, source)
    : Promise.resolve().then(() => generate(context, file, source));
  if (typeof code === 'string') return code;
  const done = context.async();
  code.then((ready) => done(null, ready), done);
  return undefined;
}

/** It runs before the file is read, and so before webpack asks whether the next module is current. */
function pitch(this: Context): void {
  if (takesFingerprints(this)) announce(this, setupFor(this, true));
  // Rspack has no use for it, and would cross into JavaScript once more for each module.
  else if (this._compiler && 'rspack' in this._compiler) Reflect.deleteProperty(loader, 'pitch');
}

Object.defineProperty(loader, 'pitch', { value: pitch, configurable: true });

declare namespace loader {
  interface Options extends PortableOptions {
    /** Emit an ES module, whose unused exports are shaken out. Default: CommonJS. */
    esModule?: boolean;
    /** Keep a TypeScript declaration beside each GraphQL file in the build, or one module for all. */
    types?: TypesOptions;
  }
}

export = loader;
