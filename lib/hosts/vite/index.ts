import type { Plugin, ResolvedConfig, UserConfig } from 'vite' with { 'resolution-mode': 'import' };
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { whenReady } from '../../core/run.js';
import { isFile } from '../../files/paths.js';
import { ES_MODULE_END } from '../../module/emit.js';
import {
  attributesIn,
  type Context,
  emitModule,
  filterFor,
  loadOtherEncoding,
  loadVirtual,
  NAME,
  optionsHook,
  type PluginOptions,
  RESOLVED_RUNTIME_ID,
  RollupBuild,
  RUNTIME_FILTER,
  readerIdIn,
  resolveIdHook,
  withoutQuery,
} from '../rollup/hooks.js';
import { BuildWatch } from '../rollup/watch.js';
import { asksForText } from '../shared/attributes.js';
import type { Compiled } from '../shared/compile.js';
import { checkHostOptions, unknownOptions } from '../shared/options.js';
import { pathsOf } from '../shared/paths.js';
import { checkTypesOptions, type TypesOptions } from '../shared/types-options.js';
import { isAtLeast, tooOld } from '../shared/version.js';
import { configurationOf, mayChangeText } from './configuration.js';
import { optimizerOptions } from './optimizer.js';
import { type Environment, type Shortcuts, shortcutsFor } from './shortcuts.js';
import type { ViteTypes } from './types.js';
import { type CachedModule, keyDiskCache, relate, type Vitest, type VitestContext } from './vitest.js';
import { DevWatch } from './watch.js';

const GRAPHQL_ID = new RegExp(GRAPHQL_FILE.source.replace(/\$$/, '(?:\\?|$)'), 'i');
const LEFT_TO_VITE = /^\0|[?&](?:raw|url)(?:[&=]|$)/;

const isOurs = (id: string): boolean =>
  GRAPHQL_FILE.test(withoutQuery(id)) && !LEFT_TO_VITE.test(id) && !asksForText(attributesIn(id));

/** Before Vite 7 a hook for the configuration has no context. */
const isRolldown = (context: { meta?: object } | undefined): boolean => 'rolldownVersion' in (context?.meta ?? {});

const keyOf = (context: object, id: string): string =>
  `${(context as { environment?: { name: string } }).environment?.name} ${id}`;

/** The hooks of Vitest, and of Rollup under Vite 5 to 7. */
interface OtherHooks {
  configureVitest(context: VitestContext): void;
  shouldTransformCachedModule(module: { id: string }): true | null;
}

/** What holds for one environment, until its next build. */
interface Scope extends Shortcuts {
  newBuild(): RollupBuild;
  build: RollupBuild;
}

interface HookContext {
  environment?: Environment;
  meta: { watchMode: boolean };
}

const FOR_WORKERS = `${NAME}:worker`;

function graphql(options: graphql.Options = {}): Plugin {
  checkHostOptions(options);
  if (options.types !== undefined) checkTypesOptions(options);
  return pluginWith(options, NAME);
}

function pluginWith(options: graphql.Options, name: string): Plugin {
  const devWatch = new DevWatch();
  const buildWatch = new BuildWatch();
  const scopes = new WeakMap<object, Scope>();
  const resolveId = resolveIdHook();
  let config: ResolvedConfig;
  let vitest: Vitest | undefined;
  let types: ViteTypes | undefined;
  let isIncluded = (_id: string) => true;

  function scopeOf({ environment, meta }: HookContext): Scope {
    const known = scopes.get(environment ?? config);
    if (known) return known;
    const configuration = configurationOf(config, environment?.plugins);
    const paths = pathsOf(configuration);
    const newBuild = () => new RollupBuild(configuration, paths, options, config.command === 'serve' || meta.watchMode);
    const isPlain = isRolldown({ meta }) && config.command === 'build' && !meta.watchMode && !config.isWorker;
    const shortcuts = isPlain ? shortcutsFor(config, environment, options) : {};
    const scope = { newBuild, build: newBuild(), ...shortcuts };
    scopes.set(environment ?? config, scope);
    return scope;
  }

  function moduleOf(context: Context & HookContext, id: string, compiled: Compiled) {
    const scope = scopeOf(context);
    scope.readerId ??= readerIdIn(context, id);
    return whenReady(scope.readerId, (readerId) => emitModule(context, compiled, readerId));
  }

  /** The module's code, which covers all that it imports. Expanding takes a tenth of the time that Vite's transforms do. */
  function cacheKeyOf({ id, sourceCode, environment }: CachedModule): string | false {
    if (!isOurs(id) || options.resolver || mayChangeText(config, environment.plugins)) return false;
    const build = scopeOf({ environment, meta: { watchMode: false } }).newBuild();
    return build.codeWithoutHost(withoutQuery(id), sourceCode) ?? false;
  }

  /** Vite 5 has no environments. */
  const isBundling = (environment: { mode: string; config: { isBundled?: boolean } } | undefined): boolean =>
    environment ? environment.mode === 'build' || environment.config.isBundled === true : config.command === 'build';

  const plugin: Plugin & OtherHooks = {
    name,
    enforce: 'pre',
    config(_, { command }) {
      if (command === 'build' && !isRolldown(this)) resolveId.filter = undefined;
      if (name === FOR_WORKERS) return undefined;
      // A build bundles each web worker by itself, with only the plugins that are listed for workers.
      const worker = { plugins: () => [pluginWith({ ...options, types: undefined }, FOR_WORKERS)] };
      return { optimizeDeps: optimizerOptions(options, isRolldown(this)), worker } as UserConfig;
    },
    configEnvironment(environment) {
      if (environment !== 'client') return { optimizeDeps: optimizerOptions(options, isRolldown(this)) } as UserConfig;
    },
    configResolved(resolved) {
      config = resolved;
      if (name === FOR_WORKERS) return;
      const unknown = unknownOptions('vite', options, ['include', 'exclude', 'types']);
      if (unknown) resolved.logger.warn(unknown);
      if (options.types) {
        const { ViteTypes }: typeof import('./types.js') = require('./types.js');
        types = new ViteTypes(resolved, { ...options, types: options.types }, (context) =>
          scopeOf(context).newBuild().host(context),
        );
      }
    },
    configureServer: (server) => devWatch.addServer(server),
    configureVitest(context) {
      vitest = context.vitest;
      keyDiskCache(context, (id) => isOurs(id) || id === RESOLVED_RUNTIME_ID, cacheKeyOf);
      if (vitest.config.watch) devWatch.addWatcher(vitest.vite.watcher);
    },
    async buildStart() {
      buildWatch.buildStarted();
      scopes.delete(this.environment ?? config);
      // Vite 5 is the first on Rollup 4. Its own version is given only from 7 on, and hook filters came in 6.3.
      if (!isAtLeast(this.meta.rollupVersion, '4')) throw tooOld('vite', 'Vite', '5');
      if ((options.include || options.exclude) && !this.meta.viteVersion) {
        isIncluded = (await import('vite')).createFilter(options.include, options.exclude);
      }
      await types?.start(this);
    },
    watchChange(path) {
      types?.onChange(this, path);
    },
    options: optionsHook(() => tooOld('vite', 'Vite', '5')),
    resolveId,
    load: {
      filter: { id: [RUNTIME_FILTER, GRAPHQL_ID] },
      handler(id) {
        if (!isOurs(id)) return loadVirtual(this, id);
        if (!isBundling(this.environment)) return null;
        const [scope, file] = [scopeOf(this), withoutQuery(id)];
        if (!scope.compilesOnLoad) return loadOtherEncoding(file);
        return whenReady(scope.build.compile(this, file), (compiled) =>
          compiled.failed && !isFile(file) ? null : moduleOf(this, id, compiled),
        );
      },
    },
    transform: {
      filter: { ...filterFor(options, GRAPHQL_ID), code: { exclude: ES_MODULE_END } },
      async handler(source, id, extra) {
        if (!isOurs(id) || !isIncluded(id)) return null;
        // The user may have listed the plugin for workers too. Vite before 6.3 applies no filter.
        if (name === FOR_WORKERS && ES_MODULE_END.test(source)) return null;
        const file = withoutQuery(id);
        const scope = scopeOf(this);
        const isServed = !isBundling(this.environment);
        const build = config.command === 'serve' ? scope.newBuild() : scope.build;
        const { startedAt } = build;
        const compiled = await build.compile(this, file, source);
        if (isServed) {
          for (const input of compiled.inputs.files) this.addWatchFile(input);
          devWatch.track(`${keyOf(this, id)} ${extra?.ssr}`, file, compiled, startedAt);
          if (vitest) relate(vitest, file, compiled.inputs);
        } else if (config.command === 'serve' || this.meta.watchMode) {
          buildWatch.track(this, keyOf(this, id), compiled.inputs, startedAt);
        } else if (config.isWorker) {
          // The build that holds the worker may be watching.
          for (const input of compiled.inputs.files) this.addWatchFile(input);
        }
        return moduleOf(this, id, compiled);
      },
    },
    shouldTransformCachedModule({ id }: { id: string }) {
      return isOurs(id) && !buildWatch.isCurrent(keyOf(this, id)) ? true : null;
    },
    closeWatcher: () => buildWatch.close(),
  };
  return plugin;
}

declare namespace graphql {
  interface Options extends PluginOptions {
    /** Keep a TypeScript declaration beside each GraphQL file, or one module for all. */
    types?: TypesOptions;
  }
}

export = graphql;
