import { randomUUID } from 'node:crypto';
import type { Plugin } from 'rollup';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { checkHostOptions, unknownOptions } from '../shared/options.js';
import { isAtLeast, tooOld } from '../shared/version.js';
import {
  compileModule,
  emitModule,
  filterFor,
  loadOtherEncoding,
  NAME,
  optionsHook,
  type PluginOptions,
  runtimeHooks,
} from './hooks.js';
import { BuildWatch } from './watch.js';

const isGraphQLModule = (id: string): boolean => GRAPHQL_FILE.test(id) && !id.startsWith('\0');

function graphql(options: graphql.Options = {}): Plugin {
  checkHostOptions(options);
  const watch = new BuildWatch();
  /** Marks the modules that depend on nothing but their own text and these options. */
  const maker = randomUUID();
  return {
    name: NAME,
    options: optionsHook(() => tooOld('rollup', 'Rollup', '2.78')),
    buildStart() {
      watch.buildStarted();
      const isRollup = !('rolldownVersion' in this.meta || 'viteVersion' in this.meta);
      if ((options.include || options.exclude) && isRollup && !isAtLeast(this.meta.rollupVersion, '4.40')) {
        this.error(`The include and exclude options need Rollup 4.40 or later, not ${this.meta.rollupVersion}.`);
      }
      const unknown = unknownOptions('rollup', options, ['include', 'exclude']);
      if (unknown) this.warn(unknown);
    },
    resolveId: runtimeHooks.resolveId,
    load: {
      filter: { id: [runtimeHooks.load.filter.id, GRAPHQL_FILE] },
      handler(id) {
        if (!isGraphQLModule(id)) return runtimeHooks.load.handler(id);
        return 'rolldownVersion' in this.meta ? loadOtherEncoding(id) : null;
      },
    },
    // Rollup's cache compares only the module's own text.
    shouldTransformCachedModule: ({ id, meta }) => (isGraphQLModule(id) && meta[NAME]?.maker !== maker ? true : null),
    transform: {
      filter: filterFor(options, GRAPHQL_FILE),
      async handler(source, id) {
        if (!isGraphQLModule(id)) return null;
        const startedAt = Date.now();
        const { watchMode } = this.meta;
        const compiled = await compileModule(this, { mayWatch: watchMode }, id, source, options);
        if (watchMode) watch.track(this, id, compiled.inputs, startedAt);
        else for (const file of compiled.inputs.files) this.addWatchFile(file);
        const meta = { [NAME]: { maker: source.includes('import') || source.includes('\0') ? null : maker } };
        return { ...(await emitModule(this, id, compiled)), meta };
      },
    },
    closeWatcher: () => watch.close(),
  };
}

declare namespace graphql {
  type Options = PluginOptions;
}

export = graphql;
