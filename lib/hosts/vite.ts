import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import type { Plugin, ViteDevServer } from 'vite' with { 'resolution-mode': 'import' };
import { checkHostOptions } from './options.js';
import { GRAPHQL_FILE, isFile } from './resolve.js';
import {
  compileModule,
  emitModule,
  filterFor,
  NAME,
  type PluginOptions,
  runtimeHooks,
  withoutQuery,
} from './rollup-hooks.js';

const GRAPHQL_ID = /\.(?:graphql|gql|graphqls)(?:\?|$)/i;
const LEFT_TO_VITE = /^\0|[?&](?:raw|url)(?:[&=]|$)/;

const isOurs = (id: string): boolean => GRAPHQL_FILE.test(withoutQuery(id)) && !LEFT_TO_VITE.test(id);

/** Rolldown refuses a file that is not UTF-8. Given any text for it, `transform` has the core read the bytes. */
function loadOtherEncoding(file: string): string | null {
  const bytes = isFile(file) && readFileSync(file);
  return bytes && !isUtf8(bytes) ? bytes.toString() : null;
}

/** Rolldown cannot watch a missing file, only its folder. Watching one that holds the output would never end. */
function foldersToWatch(missing: string[], outDir: string): string[] {
  return missing
    .map((path) => dirname(path))
    .filter((folder) => existsSync(folder) && !(outDir + sep).startsWith(folder + sep));
}

/** What the dev server's module graph cannot hold: it has no node for a missing file, and no edges after a failure. */
interface Inputs {
  files: Set<string>;
  failed: boolean;
}

function graphql(options: graphql.Options = {}): Plugin {
  checkHostOptions(options);
  let server: ViteDevServer | undefined;
  /** By environment and module id. */
  const inputs = new Map<string, Map<string, Inputs>>();

  return {
    name: NAME,
    enforce: 'pre',
    resolveId: runtimeHooks.resolveId,
    load: {
      filter: { id: [runtimeHooks.load.filter.id, GRAPHQL_ID] },
      handler(id) {
        if (!isOurs(id)) return runtimeHooks.load.handler(id);
        return this.environment.mode === 'build' ? loadOtherEncoding(withoutQuery(id)) : null;
      },
    },
    configureServer(devServer) {
      server = devServer;
    },
    transform: {
      filter: filterFor(options, GRAPHQL_ID),
      async handler(source, id) {
        if (!isOurs(id)) return null;
        const file = withoutQuery(id);
        const compiled = await compileModule(this, file, source, options);
        const { dependencies, missing, failed } = compiled;
        for (const dependency of dependencies) this.addWatchFile(dependency);
        const { mode, name, config } = this.environment;
        if (mode === 'dev') {
          // The dev server takes a watched file for an import, and fails if it does not exist.
          server?.watcher.add(missing);
          const files = new Set([resolve(file), ...dependencies, ...missing]);
          inputs.set(name, (inputs.get(name) ?? new Map()).set(id, { files, failed }));
        } else if (failed) {
          for (const folder of foldersToWatch(missing, resolve(config.root, config.build.outDir)))
            this.addWatchFile(folder);
        }
        return emitModule(this, compiled);
      },
    },
    hotUpdate({ type, file, modules }) {
      const affected = new Set(modules);
      const path = resolve(file);
      const records = inputs.get(this.environment.name);
      for (const [id, { files, failed }] of records ?? []) {
        // A host's resolver does not say where it looked, so any new GraphQL file may be the one that was missing.
        if (!files.has(path) && !(failed && type === 'create' && GRAPHQL_FILE.test(file))) continue;
        const module = this.environment.moduleGraph.getModuleById(id);
        if (module) affected.add(module);
        // No update passes through a module that never loaded, and the page that wanted it never ran.
        if (module && failed && module.isSelfAccepting === undefined)
          this.environment.hot.send({ type: 'full-reload' });
      }
      return affected.size > modules.length ? [...affected] : undefined;
    },
  };
}

declare namespace graphql {
  type Options = PluginOptions;
}

export = graphql;
