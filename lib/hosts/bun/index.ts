// One plugin for `Bun.plugin` and `Bun.build`. Bun's plugins follow esbuild's, so its types serve for the shared part.
import { resolve } from 'node:path';
import type { PluginBuild } from 'esbuild';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { whenReady } from '../../core/run.js';
import { emitEsModule } from '../../module/emit.js';
import { Poller } from '../../watch/poller.js';
import { NAME, provideRuntime, resolveIn } from '../esbuild/hooks.js';
import { asksForText } from '../shared/attributes.js';
import { Build } from '../shared/build.js';
import { type Compiled, compile } from '../shared/compile.js';
import { lookUp } from '../shared/lookup.js';
import { checkHostOptions, type HostOptions, unknownOptions } from '../shared/options.js';
import { pathsOf } from '../shared/paths.js';
import { isWatched, watchInBun } from './watch.js';

/** At run time there is no `config`. */
type Builder = PluginBuild & { config?: { entrypoints?: string[]; tsconfig?: string } };

function emit(compiled: Compiled, runtimeId?: string) {
  const contents = compiled.finish(({ message }) => console.warn(message));
  return { contents: emitEsModule(contents, runtimeId), loader: 'js' as const };
}

/** Bun's resolver is not asked here: it would install any package that it cannot find. */
function setUpRuntime(build: Builder, options: HostOptions): void {
  build.onLoad({ filter: GRAPHQL_FILE }, ({ path }) => {
    const startedAt = Date.now();
    // `require` cannot wait, so this is a promise only once the user's resolver has returned one.
    return whenReady(compile(path, options), (compiled) => {
      if (isWatched) watchInBun(path, compiled.inputs, startedAt);
      return emit(compiled);
    });
  });
}

/** The dev server of `Bun.serve` loads a module again only when its own file changes, and cannot be told otherwise. */
function warnOfChange(file: string): void {
  console.warn(`An import of ${file} has changed. Save that file too, or Bun's dev server keeps the old document.`);
}

const AS_IT_IS = '?as-it-is';

function setUpBundler(build: Builder, options: HostOptions): void {
  const runtimeIdFor = provideRuntime(build);
  const tsconfig = build.config?.tsconfig;
  const ask = async (request: string, from: string) => (await resolveIn(build, request, from)).path;
  const settled = { ...options, tsconfig: options.tsconfig ?? (tsconfig && resolve(tsconfig)) };
  const isDevServer = !build.config?.entrypoints;
  const poller = new Poller(warnOfChange);
  const bundler = { configuration: { root: '', aliases: [], isOpen: true }, resolve: ask, mayWatch: isDevServer };
  const newBuild = () => new Build(pathsOf(bundler.configuration), settled);
  // `Bun.build` sets its plugins up for each build, and the dev server only once.
  const shared = isDevServer ? undefined : newBuild();
  // Only this hook is shown the attributes of an import.
  build.onResolve({ filter: GRAPHQL_FILE }, async (request) => {
    const path = asksForText(request.with) && (await ask(request.path, request.importer));
    return path ? { path, suffix: AS_IT_IS } : undefined;
  });
  build.onLoad({ filter: GRAPHQL_FILE, namespace: 'file' }, async ({ path, suffix }) => {
    if (suffix === AS_IT_IS) return undefined;
    const current = shared ?? newBuild();
    const compiled = await current.compile(path, (from, to) => lookUp(bundler, from, to));
    if (isDevServer) poller.track(path, compiled.inputs, current.startedAt);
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
