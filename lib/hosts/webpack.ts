// The loader for webpack 5 and Rspack.
import { dirname } from 'node:path';
import type { LoaderContext } from 'webpack';
import { GraphQLImportError } from '../core/errors.js';
import { compile, entryOf } from './compile.js';
import { emitCommonJs, emitEsModule, RUNTIME_FILE } from './module/emit.js';
import { checkHostOptions, type HostOptions } from './options.js';
import { answer, EXTENSIONS, GRAPHQL_FILE } from './resolve.js';

// A path is resolved as `require` would. Other extensions cost a second resolver,
// so they are asked for only when the path has none. webpack caches by the identity of these objects.
const AS_WRITTEN = { dependencyType: 'commonjs' };
const WITH_EXTENSIONS = { ...AS_WRITTEN, extensions: EXTENSIONS };

/** An unescaped `#` or `?` starts a suffix. webpack escapes with a null character, and Rspack with a zero-width space. */
const filePart = (resource: string): string =>
  resource.replace(/(?<![\0\u200B])[?#].*/s, '').replace(/[\0\u200B](?=[?#])/g, '');

/** webpack prints an error's stack, which says nothing about a fault in a GraphQL file. */
const withoutStack = <T extends Error>(error: T): T => Object.assign(error, { stack: '', hideStack: true });

type Context = LoaderContext<loader.Options>;

async function generate(context: Context, source: string): Promise<string> {
  const options = context.getOptions();
  checkHostOptions(options);
  // The host's resolver adds what it looked at to the module's dependencies.
  const compiled = await compile(entryOf(context.resourcePath, source), options, async (from, to) => {
    const resolve = context.getResolve(GRAPHQL_FILE.test(to) ? AS_WRITTEN : WITH_EXTENSIONS);
    const found = await resolve(dirname(from), to)?.catch(() => undefined);
    return answer(found && filePart(found), to);
  });
  for (const file of compiled.dependencies) context.addDependency(file);
  for (const file of compiled.missing) context.addMissingDependency(file);
  try {
    const contents = compiled.finish((warning) => context.emitWarning(withoutStack(new Error(warning.message))));
    const runtimeId = context.utils.contextify(dirname(context.resourcePath), RUNTIME_FILE);
    return options.esModule ? emitEsModule(contents, runtimeId) : emitCommonJs(contents, runtimeId);
  } catch (error) {
    throw error instanceof GraphQLImportError ? withoutStack(error) : error;
  }
}

function loader(this: Context, source: string): void {
  const done = this.async();
  generate(this, source).then((code) => done(null, code), done);
}

declare namespace loader {
  interface Options extends HostOptions {
    /** Emit an ES module, whose unused exports are shaken out. Default: CommonJS. */
    esModule?: boolean;
  }
}

export = loader;
