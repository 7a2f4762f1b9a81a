import { randomUUID } from 'node:crypto';
import type { Plugin } from 'rollup';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { asksForText } from '../shared/attributes.js';
import { checkHostOptions, unknownOptions } from '../shared/options.js';
import { pathsOf } from '../shared/paths.js';
import { isAtLeast, tooOld } from '../shared/version.js';
import { DECLARATION_ID, isImportOfTypes, loadDeclaration, resolveDeclaration } from './declarations.js';
import {
  attributesIn,
  emitModule,
  filterFor,
  loadOtherEncoding,
  loadVirtual,
  NAME,
  optionsHook,
  type PluginOptions,
  RollupBuild,
  RUNTIME_FILTER,
  readerIdIn,
  resolveIdHook,
  withoutQuery,
} from './hooks.js';
import { BuildWatch } from './watch.js';

const GRAPHQL_ID = new RegExp(GRAPHQL_FILE.source.replace(/\$$/, '(?:\\?attributes=[^&]*)?$'), 'i');

const isOurs = (id: string): boolean => GRAPHQL_ID.test(id) && !id.startsWith('\0') && !asksForText(attributesIn(id));

/** Aliases are plugins here, so nothing can be read of them. */
const CONFIGURATION = { root: '', aliases: [], isOpen: true };

function graphql(options: graphql.Options = {}): Plugin {
  checkHostOptions(options);
  const watch = new BuildWatch();
  /** Marks the modules that depend on nothing but their own text and these options. */
  const maker = randomUUID();
  let build: RollupBuild;
  let readerId: Promise<string | undefined> | undefined;
  const shared = resolveIdHook();
  const resolveId: Plugin['resolveId'] = {
    order: shared.order,
    filter: { id: [RUNTIME_FILTER, GRAPHQL_FILE] },
    handler(id, importer, request) {
      if (importer && isImportOfTypes(id, importer)) return resolveDeclaration(this, id, importer);
      return shared.handler.call(this, id, importer, request);
    },
  };
  const load: Plugin['load'] = {
    filter: { id: [RUNTIME_FILTER, GRAPHQL_ID, DECLARATION_ID] },
    handler(id) {
      if (DECLARATION_ID.test(id)) return loadDeclaration(id);
      if (!isOurs(id)) return loadVirtual(this, id);
      return 'rolldownVersion' in this.meta ? loadOtherEncoding(withoutQuery(id)) : null;
    },
  };
  return {
    name: NAME,
    options: optionsHook(() => tooOld('rollup', 'Rollup', '2.78')),
    buildStart() {
      watch.buildStarted();
      build = new RollupBuild(CONFIGURATION, pathsOf(CONFIGURATION), options, this.meta.watchMode);
      readerId = undefined;
      const isRollup = !('rolldownVersion' in this.meta || 'viteVersion' in this.meta);
      // No filter of Rollup 5 lets the id of a virtual module through.
      if (isRollup) load.filter = undefined;
      if (isRollup) resolveId.filter = undefined;
      if ((options.include || options.exclude) && isRollup && !isAtLeast(this.meta.rollupVersion, '4.40')) {
        this.error(`The include and exclude options need Rollup 4.40 or later, not ${this.meta.rollupVersion}.`);
      }
      const unknown = unknownOptions('rollup', options, ['include', 'exclude']);
      if (unknown) this.warn(unknown);
    },
    resolveId,
    load,
    // Rollup's cache compares only the module's own text.
    shouldTransformCachedModule: ({ id, meta }) => (isOurs(id) && meta[NAME]?.maker !== maker ? true : null),
    transform: {
      filter: filterFor(options, GRAPHQL_ID),
      async handler(source, id) {
        if (!isOurs(id)) return null;
        const { startedAt } = build;
        const compiled = await build.compile(this, withoutQuery(id), source);
        if (this.meta.watchMode) watch.track(this, id, compiled.inputs, startedAt);
        else for (const file of compiled.inputs.files) this.addWatchFile(file);
        const meta = { [NAME]: { maker: source.includes('import') || source.includes('\0') ? null : maker } };
        readerId ??= readerIdIn(this, id);
        return { ...emitModule(this, compiled, await readerId), meta };
      },
    },
    closeWatcher: () => watch.close(),
  };
}

declare namespace graphql {
  type Options = PluginOptions;
}

export = graphql;
