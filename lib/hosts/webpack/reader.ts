// How a module reaches the shared reader.
import { createHash } from 'node:crypto';
import { dirname, isAbsolute, relative, sep } from 'node:path';
import type { Compilation, NormalModule } from 'webpack';
import { memoized } from '../../core/memo.js';
import { RUNTIME_BODY, RUNTIME_FILE } from '../../module/emit.js';
import { type Context, isTurbopack } from './context.js';
import { INSTALLED_IN } from './turbopack.js';

/** Two releases in one build each have their own. */
let global: string | undefined;

const globalName = (): string =>
  (global ??= `__webpack_require__.gql${createHash('sha256').update(RUNTIME_BODY).digest('hex').slice(0, 4)}`);

/** Lets the modules of a compilation of webpack 5 ask for the reader as a part of webpack's own runtime. */
export function offerReader(compilation: Compilation): void {
  const { RuntimeModule, RuntimeGlobals } = compilation.compiler.webpack;
  class Reader extends RuntimeModule {
    override generate = () => `${globalName()} = (function () {\n${RUNTIME_BODY}\n})();`;
  }
  compilation.hooks.runtimeRequirementInTree.for(globalName()).tap('graphql-import-native', (chunk, needs) => {
    needs.add(RuntimeGlobals.requireScope);
    compilation.addRuntimeModule(chunk, new Reader('graphql reader'));
  });
}

/**
 * Does for one build of one module what `noParse` does. A webpack that no longer asks would parse the code, to the
 * same end.
 */
function skipParsing(module: NormalModule): void {
  const { buildInfo } = module;
  const asUsual: NormalModule['shouldPreventParsing'] = Object.getPrototypeOf(module).shouldPreventParsing;
  module.shouldPreventParsing = (...args) => module.buildInfo === buildInfo || asUsual.apply(module, args);
}

/**
 * The expression for the reader that `offerReader` has offered. A module that requires it has a dependency, and those
 * take longer than all else that the loader does. With none, its code need not even be parsed. No loader can transpile
 * this copy, so old targets get none.
 */
export function runtimeReader({ _compilation: compilation, _module: module }: Context): string | undefined {
  const { arrowFunction, const: hasConst } = compilation?.outputOptions.environment ?? {};
  if (!compilation || !module || !arrowFunction || !hasConst) return undefined;
  const { dependencies, RuntimeGlobals } = compilation.compiler.webpack;
  module.addPresentationalDependency(new dependencies.ConstDependency('', 0, [RuntimeGlobals.require, globalName()]));
  skipParsing(module);
  return globalName();
}

/** A folder goes by its parent's way. With `relative` for each, a build in Rspack takes a fiftieth longer. */
const wayFrom: (folder: string) => string = memoized((folder) => {
  const parent = dirname(folder);
  if (parent === folder || RUNTIME_FILE.startsWith(folder + sep)) return relative(folder, RUNTIME_FILE);
  const way = wayFrom(parent);
  return isAbsolute(way) ? way : `..${sep}${way}`;
});

const requestFrom = memoized((folder): string | undefined => {
  const path = wayFrom(folder);
  const request = isAbsolute(path) ? path : `./${path.replaceAll(sep, '/')}`;
  // In a request these characters would name a loader or start a suffix.
  return /[!?#]/.test(request) ? undefined : request.replace(/^\.\/(?=\.\.\/)/, '');
});

/** The request for the reader's file, unless the host could not follow it. It is relative, so that hashes are portable. */
export function readerRequest(context: Context, file: string): string | undefined {
  // A linked package may lie outside Turbopack's root.
  if (!INSTALLED_IN && isTurbopack(context)) return undefined;
  return requestFrom(dirname(file));
}
