// The documented recipe in Next.js, with both bundlers. scripts/matrix runs this.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { ENV, flagsFor, NEXT, OFFLINE, serve } = require('./changes/next-row.js');
const { app, change, documented, follow, majorOf, succeed } = require('./support.js');

const fragment = (name, field) => `fragment ${name} on T { ${field} }`;

const FILES = {
  ...documented('next.config.js'),
  ...OFFLINE,
  'jsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  'app/layout.js': 'export default function Layout({ children }) { return <html><body>{children}</body></html>; }',
  'app/page.js': `import server from '@/server.graphql';
    import Client from './client.js';
    export default function Page() {
      return <><p>{'server=' + server.definitions[1].selectionSet.selections[0].name.value}</p><Client /></>;
    }`,
  'app/client.js': `'use client';
    import { Client as client } from '../src/client.gql';
    export default function Client() {
      return <p>{'client=' + client.definitions[1].selectionSet.selections[0].name.value}</p>;
    }`,
  'src/server.graphql': '#import "@/parts/hull.graphql"\nquery Server { ...Hull }',
  'src/client.gql': '#import "./parts/deck"\nquery Client { ...Deck }',
  'src/parts/hull.graphql': fragment('Hull', 'length'),
  'src/parts/deck.gql': fragment('Deck', 'planks'),
};

const STORY = [
  [{}, 'length planks'],
  [{ 'src/parts/hull.graphql': fragment('Hull', 'weight') }, 'weight planks'],
  [{ 'src/parts/deck.graphql': fragment('Deck', 'rails') }, 'weight rails'],
];

const fieldsIn = (html) => /server=(\w+).*?client=(\w+)/s.exec(html)?.slice(1).join(' ') ?? html.slice(0, 3000);

for (const bundler of ['turbopack', 'webpack']) {
  test(`next build with ${bundler}: server and client components, and @/`, async () => {
    const root = app(FILES);
    const build = async () => {
      await succeed(root, [NEXT, 'build', ...flagsFor(bundler)], ENV);
      return fieldsIn(fs.readFileSync(path.join(root, '.next/server/app/index.html'), 'utf8'));
    };
    assert.equal(await build(), 'length planks');
    // The table of changes covers webpack's cache, and Turbopack has none on disk before version 16.
    if (bundler === 'webpack' || majorOf('next') < 16) return;
    for (const [files] of STORY) change(root, files);
    assert.equal(await build(), 'weight rails');
  });

  test(`next build with ${bundler}: outDir keeps a declaration out of the pages`, async () => {
    const options = "options: { types: { schema: 'schema.graphql', outDir: '.types' } }";
    const loader = `{ loader: 'graphql-import-native/webpack', ${options} }`;
    const root = app({
      ...OFFLINE,
      'next.config.js': `module.exports = {
        turbopack: { rules: { '*.graphql': { loaders: [${loader}], as: '*.js' } } },
        webpack: (config) => (config.module.rules.push({ test: /\\.graphql$/, use: ${loader} }), config),
      };`,
      'schema.graphql': 'type Query { a: Int }',
      'pages/index.graphql': 'query Page { a }',
      'pages/index.js': "import { Page } from './index.graphql'; export default () => <p>{Page.kind}</p>;",
    });
    await succeed(root, [NEXT, 'build', ...flagsFor(bundler)], ENV);
    assert.deepEqual(fs.readdirSync(path.join(root, 'pages')).sort(), ['index.graphql', 'index.js']);
    assert.deepEqual(fs.readdirSync(path.join(root, '.types/pages')), ['index.graphql.d.ts']);
  });

  test(`next dev with ${bundler}: follows an edited and a new fragment, and a change of @/`, async (t) => {
    const root = app({ ...FILES, 'other/parts/hull.graphql': fragment('Hull', 'moved') });
    const page = await serve(t, root, bundler);
    const moved = { 'jsconfig.json': FILES['jsconfig.json'].replace('["', '["./other/*", "') };
    await follow(root, [...STORY, [moved, 'moved rails']], async () => fieldsIn(await page()));
  });
}
