// Vitest, in the matrix.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { testOptions } = require('./options.js');
const project = require('./project.js');
const { app, background, change, documented, follow, installed, majorOf, succeed } = require('./support.js');

const VITEST = installed('vitest/vitest.mjs');
const CONFIG = documented('vite.config.mjs');

test("gives the shared project's documents, and those of a package", async () => {
  const root = project.sharedProject({
    ...CONFIG,
    'app.test.js': `import { createRequire } from 'node:module';
      import { Flag } from 'fleet/flag.graphql';
      import * as modules from './src/app.js';
      const { assertModules } = createRequire(import.meta.url)(${JSON.stringify(require.resolve('./project.js'))});
      test('documents', () => assertModules(process.cwd(), modules));
      test('a package', () => expect(Flag.kind).toBe('Document'));`,
  });
  assert.match((await succeed(root, [VITEST, 'run', '--globals'])).output, /Tests +2 passed/);
});

test('takes every option', (t) => {
  const files = {
    'vitest.config.mjs': `import { createRequire } from 'node:module';
      import graphql from 'graphql-import-native/vite';
      export default { plugins: [graphql(createRequire(import.meta.url)('./options.cjs'))] };`,
    'app.test.js': `import { writeFileSync } from 'node:fs';
      import documents from './src/app.js';
      test('documents', () => writeFileSync('result.json', JSON.stringify(documents)));`,
  };
  const load = async (root) => {
    await succeed(root, [VITEST, 'run', '--globals']);
    return JSON.parse(fs.readFileSync(path.join(root, 'result.json'), 'utf8'));
  };
  return testOptions(t, load, { files, count: 1 });
});

test('related finds the tests that hold a fragment, and no others, with a cold cache and a warm one', async () => {
  const root = app({
    ...CONFIG,
    ...project.CHAIN,
    'src/apart.graphql': '{ apart }',
    'holds.test.js': "import './src/app.js';\ntest('holds', () => {});",
    'apart.test.js': "import './src/apart.graphql';\ntest('apart', () => {});",
  });
  for (const cache of ['cold', 'warm']) {
    const { output } = await succeed(root, [
      VITEST,
      'related',
      'src/inner.gql',
      '--run',
      '--globals',
      '--reporter=verbose',
    ]);
    assert.deepEqual([...new Set(output.match(/\w+\.test\.js/g))], ['holds.test.js'], `${cache}: ${output}`);
  }
});

test('the disk cache keeps a module until an import changes, and none that has a warning', {
  skip: majorOf('vitest') < 4 && 'this Vitest has no such cache',
}, async () => {
  const root = app({
    ...project.CHAIN,
    'src/warns.graphql': '{ ...Absent }',
    'vitest.config.mjs': `import graphql from 'graphql-import-native/vite';
      const spy = { name: 'spy', transform: (_, id) => void console.log('transformed ' + id.split('/').at(-1)) };
      export default { plugins: [graphql(), spy], test: { fsModuleCache: true, experimental: { fsModuleCache: true } } };`,
    'app.test.js': `import document from './src/app.js'; import './src/warns.graphql';
      test('it', () => console.log(document.loc.source.body));`,
  });
  const run = async () => (await succeed(root, [VITEST, 'run', '--globals', '--reporter=default'])).output;
  const transformed = (output) => output.match(/(?<=transformed )\w+(?=\.graphql)/g).sort();
  assert.deepEqual(transformed(await run()), ['query', 'warns']);
  assert.deepEqual(transformed(await run()), ['warns']);
  change(root, { 'src/inner.gql': 'fragment Inner on T { edited }' });
  assert.match(await run(), /edited/);
});

test("a project's tests run again when a new file takes precedence", async (t) => {
  const root = app({
    ...project.CHAIN,
    'vitest.config.mjs': "export default { test: { projects: ['./src'] } };",
    'src/vitest.config.mjs': `import graphql from 'graphql-import-native/vite';
      export default { plugins: [graphql()], test: { globals: true } };`,
    'src/app.test.js': "import document from './app.js';\ntest('it', () => console.log(document.loc.source.body));",
  });
  const output = background(t, root, [VITEST, '--watch', '--reporter=default']);
  const story = [
    [{}, /first/],
    [{ 'src/inner.gql': 'fragment Inner on T { edited }' }, /edited/],
    [{ 'src/inner.graphql': 'fragment Inner on T { preferred }' }, /preferred/],
  ];
  await follow(root, story, output);
});

test('a dependency that imports a GraphQL file works once it is in ssr.noExternal', async () => {
  const root = app({
    'vite.config.mjs': CONFIG['vite.config.mjs'].replace('plugins:', "ssr: { noExternal: ['ui'] }, plugins:"),
    'node_modules/ui/package.json': '{ "name": "ui", "type": "module", "main": "index.js" }',
    'node_modules/ui/index.js': "export { Q } from './q.graphql';",
    'node_modules/ui/q.graphql': 'query Q { id }',
    'ui.test.js': "import { Q } from 'ui';\ntest('it', () => expect(Q.kind).toBe('Document'));",
  });
  assert.match((await succeed(root, [VITEST, 'run', '--globals'])).output, /Tests +1 passed/);
});
