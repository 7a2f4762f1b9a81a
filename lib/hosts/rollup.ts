import type { Plugin } from 'rollup';
import { checkHostOptions } from './options.js';
import { GRAPHQL_FILE } from './resolve.js';
import { compileModule, emitModule, filterFor, NAME, type PluginOptions, runtimeHooks } from './rollup-hooks.js';

const isGraphQLModule = (id: string): boolean => GRAPHQL_FILE.test(id) && !id.startsWith('\0');

function hasHookFilters(version: string): boolean {
  const [major, minor] = version.split('.').map(Number);
  return major > 4 || (major === 4 && minor >= 40);
}

function graphql(options: graphql.Options = {}): Plugin {
  checkHostOptions(options);
  return {
    name: NAME,
    ...runtimeHooks,
    buildStart() {
      const isRollup = !('rolldownVersion' in this.meta || 'viteVersion' in this.meta);
      if ((options.include || options.exclude) && isRollup && !hasHookFilters(this.meta.rollupVersion)) {
        this.error(`The include and exclude options need Rollup 4.40 or later, not ${this.meta.rollupVersion}.`);
      }
    },
    // Outside watch mode, Rollup's cache compares only the module's own text.
    shouldTransformCachedModule: ({ meta }) => (meta[NAME]?.hasImports ? true : null),
    transform: {
      filter: filterFor(options, GRAPHQL_FILE),
      async handler(source, id) {
        if (!isGraphQLModule(id)) return null;
        const compiled = await compileModule(this, id, source, options);
        for (const file of [...compiled.dependencies, ...compiled.missing]) this.addWatchFile(file);
        return { ...emitModule(this, compiled), meta: { [NAME]: { hasImports: compiled.dependencies.length > 0 } } };
      },
    },
  };
}

declare namespace graphql {
  type Options = PluginOptions;
}

export = graphql;
