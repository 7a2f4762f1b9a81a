const path = require('node:path');
const { test } = require('node:test');
const { app, documented, installed, link, succeed } = require('./support.js');

const USES = `import type { DocumentNode } from 'graphql';
import type { Plugin as EsbuildPlugin } from 'esbuild';
import type { Plugin as RollupPlugin } from 'rollup';
import type { PluginOption } from 'vite';
import Filter from 'graphql-import-native/broccoli';
import esbuild from 'graphql-import-native/esbuild';
import rollup from 'graphql-import-native/rollup';
import vite from 'graphql-import-native/vite';
import type loader from 'graphql-import-native/webpack';
import a, { _queries } from './a.graphql';
import b, { _fragments } from './b.gql';
import c from './c.graphqls';

export const documents: DocumentNode[] = [a, b, c, _queries.A, _fragments.B];
// @ts-expect-error: a document is not text
export const text: string = a;

export const plugins: [PluginOption, RollupPlugin, EsbuildPlugin] = [vite(), rollup({ include: /a/ }), esbuild({ prune: true })];
export const filter = new Filter('src', { keepExtension: true });
export const options: loader.Options = { esModule: true };
// @ts-expect-error: not an output
vite({ output: 'ast' });
`;

test('/client types GraphQL files, and each plugin fits its host', async () => {
  const compilerOptions = { module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true, types: [] };
  const root = app({
    ...documented('src/graphql.d.ts'),
    'src/uses.mts': USES,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  for (const name of ['graphql', 'vite', 'rollup', 'esbuild'])
    link(installed(name), path.join(root, 'node_modules', name));
  await succeed(root, [path.join(installed('typescript'), require('typescript/package.json').bin.tsc)]);
});
