import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { Plugin, ResolvedConfig, UserConfig } from 'vite' with { 'resolution-mode': 'import' };
import { GRAPHQL_FILE } from '../../core/extensions.js';
import {
  compileModule,
  emitModule,
  filterFor,
  loadOtherEncoding,
  NAME,
  optionsHook,
  type PluginOptions,
  RESOLVED_RUNTIME_ID,
  runtimeHooks,
  withoutQuery,
} from '../rollup/hooks.js';
import { BuildWatch } from '../rollup/watch.js';
import type { BundlerSettings } from '../shared/bundler.js';
import { checkHostOptions, unknownOptions } from '../shared/options.js';
import { checkTypesOptions, type ViteTypesOptions } from '../shared/types-options.js';
import { isAtLeast, tooOld } from '../shared/version.js';
import { optimizerOptions } from './optimizer.js';
import type { ViteTypes } from './types.js';
import { keepOutOfCache, relate, type Vitest, type VitestContext } from './vitest.js';
import { DevWatch } from './watch.js';

const GRAPHQL_ID = new RegExp(GRAPHQL_FILE.source.replace(/\$$/, '(?:\\?|$)'), 'i');
const LEFT_TO_VITE = /^\0|[?&](?:raw|url)(?:[&=]|$)/;

const isOurs = (id: string): boolean => GRAPHQL_FILE.test(withoutQuery(id)) && !LEFT_TO_VITE.test(id);

/** To Vite, `/src` is also a folder in the project's root. */
function settingsOf({ root, resolve }: ResolvedConfig): BundlerSettings {
  const alias: Record<string, string> = {};
  for (const { find, replacement } of resolve.alias) {
    if (typeof find !== 'string' || !isAbsolute(replacement)) continue;
    alias[find] ??= existsSync(join(root, replacement)) ? join(root, replacement) : replacement;
  }
  return { alias, extensions: resolve.extensions };
}

/** Before Vite 7 a hook for the configuration has no context. */
const isRolldown = (context: { meta?: object } | undefined): boolean => 'rolldownVersion' in (context?.meta ?? {});

const keyOf = (context: object, id: string): string =>
  `${(context as { environment?: { name: string } }).environment?.name} ${id}`;

/** The hooks of Vitest, and of Rollup under Vite 5 to 7. */
interface OtherHooks {
  configureVitest(context: VitestContext): void;
  shouldTransformCachedModule(module: { id: string }): true | null;
}

function graphql(options: graphql.Options = {}): Plugin {
  checkHostOptions(options);
  if (options.types !== undefined) checkTypesOptions(options, ['schema', 'documents']);
  const devWatch = new DevWatch();
  const buildWatch = new BuildWatch();
  let config: ResolvedConfig;
  let settings: BundlerSettings;
  let vitest: Vitest | undefined;
  let types: ViteTypes | undefined;
  let isIncluded = (_id: string) => true;

  /** Vite 5 has no environments. */
  const isBundling = (environment: { mode: string; config: { isBundled?: boolean } } | undefined): boolean =>
    environment ? environment.mode === 'build' || environment.config.isBundled === true : config.command === 'build';

  const plugin: Plugin & OtherHooks = {
    name: NAME,
    enforce: 'pre',
    config() {
      return { optimizeDeps: optimizerOptions(options, isRolldown(this)) } as UserConfig;
    },
    configEnvironment(name) {
      if (name !== 'client') return { optimizeDeps: optimizerOptions(options, isRolldown(this)) } as UserConfig;
    },
    configResolved(resolved) {
      config = resolved;
      settings = settingsOf(resolved);
      const unknown = unknownOptions('vite', options, ['include', 'exclude', 'types']);
      if (unknown) resolved.logger.warn(unknown);
      if (options.types) {
        const { ViteTypes }: typeof import('./types.js') = require('./types.js');
        types = new ViteTypes(resolved, settings, { ...options, types: options.types });
      }
    },
    configureServer: (server) => devWatch.addServer(server),
    configureVitest(context) {
      vitest = context.vitest;
      keepOutOfCache(context, (id) => isOurs(id) || id === RESOLVED_RUNTIME_ID);
      if (vitest.config.watch) devWatch.addWatcher(vitest.vite.watcher);
    },
    async buildStart() {
      buildWatch.buildStarted();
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
    resolveId: runtimeHooks.resolveId,
    load: {
      filter: { id: [runtimeHooks.load.filter.id, GRAPHQL_ID] },
      handler(id) {
        if (!isOurs(id)) return runtimeHooks.load.handler(id);
        return isBundling(this.environment) ? loadOtherEncoding(withoutQuery(id)) : null;
      },
    },
    transform: {
      filter: filterFor(options, GRAPHQL_ID),
      async handler(source, id, extra) {
        if (!isOurs(id) || !isIncluded(id)) return null;
        const file = withoutQuery(id);
        const startedAt = Date.now();
        const isServed = !isBundling(this.environment);
        const mayWatch = config.command === 'serve' || this.meta.watchMode;
        const compiled = await compileModule(this, { ...settings, mayWatch }, file, source, options);
        if (isServed) {
          for (const input of compiled.inputs.files) this.addWatchFile(input);
          devWatch.track(`${keyOf(this, id)} ${extra?.ssr}`, file, compiled, startedAt);
          if (vitest) relate(vitest, file, compiled.inputs);
        } else if (mayWatch) {
          buildWatch.track(this, keyOf(this, id), compiled.inputs, startedAt);
        }
        return emitModule(this, id, compiled);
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
    /** Keep a TypeScript declaration beside each GraphQL file. */
    types?: ViteTypesOptions;
  }
}

export = graphql;
