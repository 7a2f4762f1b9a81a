// Keeps GraphQL files out of Vite's pre-bundled dependencies, as Vite does with styles. The dev server then expands them
// like any other, so the optimizer's cache never holds a fragment.
import { createHash } from 'node:crypto';
import { dirname, resolve } from 'node:path';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { NAME } from '../rollup/hooks.js';

const OUTSIDE = `${NAME}-outside:`;
const CANDIDATE = new RegExp(`^${OUTSIDE}|^\\.\\.?/.*${GRAPHQL_FILE.source}`, 'i');

/** Rolldown needs the query to tell the external file from the module that forwards to it. */
const servedAs = (path: string): string => `${path.replaceAll('\\', '/')}?dependency`;

/** An import of a neighbour is left as it is, which keeps its names visible through `export *`. */
function externalPath(id: string, importer: string | undefined, kind: string | undefined): string | undefined {
  if (id.startsWith(OUTSIDE)) return id.slice(OUTSIDE.length);
  return importer && kind !== 'require-call' ? servedAs(resolve(dirname(importer), id)) : undefined;
}

/** Stands for a file that is required, or that takes the optimizer's resolver to find. */
function forwardingModule(file: string): string {
  const request = JSON.stringify(OUTSIDE + servedAs(file));
  return `export * from ${request};\nexport { default } from ${request};\n`;
}

function esbuildPlugin(name: string): EsbuildPlugin {
  return {
    name,
    setup(build) {
      build.onResolve({ filter: CANDIDATE }, ({ path: id, importer, kind }) => {
        const path = externalPath(id, importer, kind);
        return path ? { path, external: true } : undefined;
      });
      build.onLoad({ filter: GRAPHQL_FILE, namespace: 'file' }, ({ path }) => ({ contents: forwardingModule(path) }));
    },
  };
}

function rolldownPlugin(name: string) {
  return {
    name,
    resolveId: {
      filter: { id: CANDIDATE },
      handler(id: string, importer: string | undefined, { kind }: { kind?: string }) {
        const path = externalPath(id, importer, kind);
        return path ? { id: path, external: 'absolute' as const } : null;
      },
    },
    load: {
      filter: { id: GRAPHQL_FILE },
      handler: (id: string) => ({ code: forwardingModule(id), moduleType: 'js' }),
    },
  };
}

/**
 * Browsers keep a dependency's files until the optimizer's hash changes. That hash covers the names of its plugins,
 * so the name carries the options.
 */
export function optimizerOptions(options: object, isRolldown: boolean) {
  const asText = (_: string, value: unknown) =>
    typeof value === 'function' || value instanceof RegExp ? String(value) : value;
  const name = `${NAME}:${createHash('sha256').update(JSON.stringify(options, asText)).digest('hex').slice(0, 8)}`;
  return isRolldown
    ? { rolldownOptions: { plugins: [rolldownPlugin(name)] } }
    : { esbuildOptions: { plugins: [esbuildPlugin(name)] } };
}
