// One plugin for `Bun.plugin` and `Bun.build`. Bun's plugins follow esbuild's, so its types serve for the shared part.
import { resolve } from 'node:path';
import type { PluginBuild } from 'esbuild';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import type { Resolver } from '../../core/types.js';
import { emitEsModule } from '../../module/emit.js';
import { Poller } from '../../watch/poller.js';
import { NAME, provideRuntime, resolveIn } from '../esbuild/hooks.js';
import { compileIn } from '../shared/bundler.js';
import { type Compiled, compile, compileSync } from '../shared/compile.js';
import { checkHostOptions, type HostOptions, unknownOptions } from '../shared/options.js';
import { isWatched, watchInBun } from './watch.js';

/** At run time there is no `config`. */
type Builder = PluginBuild & { config?: { entrypoints?: string[]; tsconfig?: string } };

function emit(compiled: Compiled, runtimeId?: string) {
  const contents = compiled.finish(({ message }) => console.warn(message));
  return { contents: emitEsModule(contents, runtimeId), loader: 'js' as const };
}

/** `require` cannot wait, so the result is a promise only once the resolver has returned one. It is asked nothing twice. */
function compileNowOrLater(file: string, options: HostOptions): Compiled | Promise<Compiled> {
  const { resolver: own } = options;
  if (!own) return compileSync([file], options)[0];
  const answers = new Map<string, ReturnType<Resolver>>();
  const resolver: Resolver = (from, to) => {
    const key = `${from}\0${to}`;
    if (!answers.has(key)) answers.set(key, own(from, to));
    return answers.get(key);
  };
  const [compiled] = compileSync([file], { ...options, resolver });
  const mustWait = [...answers.values()].some((answer) => typeof (answer as Promise<unknown>)?.then === 'function');
  return mustWait ? compile(file, { ...options, resolver }, () => undefined) : compiled;
}

/** Bun's resolver is not asked here: it would install any package that it cannot find. */
function setUpRuntime(build: Builder, options: HostOptions): void {
  build.onLoad({ filter: GRAPHQL_FILE }, ({ path }) => {
    const startedAt = Date.now();
    const finish = (compiled: Compiled) => {
      if (isWatched) watchInBun(path, compiled.inputs, startedAt);
      return emit(compiled);
    };
    const compiled = compileNowOrLater(path, options);
    return compiled instanceof Promise ? compiled.then(finish) : finish(compiled);
  });
}

/** The dev server of `Bun.serve` loads a module again only when its own file changes, and cannot be told otherwise. */
function warnOfChange(file: string): void {
  console.warn(`An import of ${file} has changed. Save that file too, or Bun's dev server keeps the old document.`);
}

function setUpBundler(build: Builder, options: HostOptions): void {
  const runtimeIdFor = provideRuntime(build);
  const tsconfig = build.config?.tsconfig;
  const ask = async (request: string, from: string) => (await resolveIn(build, request, from)).path;
  const settled = { ...options, tsconfig: options.tsconfig ?? (tsconfig && resolve(tsconfig)) };
  const isDevServer = !build.config?.entrypoints;
  const poller = new Poller(warnOfChange);
  build.onLoad({ filter: GRAPHQL_FILE, namespace: 'file' }, async ({ path }) => {
    const startedAt = Date.now();
    const compiled = await compileIn({ resolve: ask, mayWatch: isDevServer }, path, settled);
    if (isDevServer) poller.track(path, compiled.inputs, startedAt);
    return emit(compiled, await runtimeIdFor(path));
  });
}

function graphql(options: graphql.Options = {}): graphql.Plugin {
  checkHostOptions(options);
  const unknown = unknownOptions('bun', options);
  if (unknown) console.warn(unknown);
  return {
    name: NAME,
    setup(builder) {
      const build = builder as Builder;
      if (build.config) setUpBundler(build, options);
      else setUpRuntime(build, options);
    },
  };
}

declare namespace graphql {
  type Options = HostOptions;

  /** Fits Bun's `BunPlugin`, without needing Bun's types installed. */
  interface Plugin {
    name: string;
    setup(build: object): void;
  }
}

export = graphql;
