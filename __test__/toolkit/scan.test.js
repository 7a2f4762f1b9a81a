const { graphql, toolkit, utf16 } = require('./support.js');
const assert = require('node:assert/strict');
const path = require('node:path');
const { describe, test } = require('node:test');
const { scratch } = require('../support/scratch.js');

const resolvers = (name) => `{ Query: { ${name}() {} } }`;
const app = path.join(
  scratch({
    'app (1)/b/types.graphql': utf16('scalar B'),
    'app (1)/b/resolvers.js': `module.exports = ${resolvers('b')}`,
    'app (1)/b/resolvers.spec.js': 'throw new Error("A test was run")',
    'app (1)/b/types.d.ts': 'export declare const a: 1',
    'app (1)/Z.gql': '\uFEFF# import * from "gone.graphql"\nscalar Z',
    'app (1)/card.js': `exports.typeDefs = 'scalar Card'; exports.resolver = ${resolvers('card')}`,
    'app (1)/index.js': `exports.default = { schema: ${JSON.stringify(graphql.parse('scalar I'))}, resolvers: ${resolvers('index')} }`,
    'app (1)/only-types.js': "exports.typeDefs = ['scalar O']",
    'app (1)/readme.md': 'Words',
  }),
  'app (1)',
);

for (const suffix of ['', 'Async']) {
  const scalars = async (...args) =>
    (await toolkit[`loadSchemaFiles${suffix}`](...args)).map((text) => text.trim().split(' ').at(-1));
  const fields = async (...args) =>
    (await toolkit[`loadResolversFiles${suffix}`](...args)).map(({ Query }) => Object.keys(Query)[0]);

  describe(`loadSchemaFiles${suffix} and loadResolversFiles${suffix}`, () => {
    test('each takes its own from a mixed folder, in the order of UTF-16 units', async () => {
      assert.deepEqual(await scalars(app), ['Z', 'B', 'Card', 'I', 'O']);
      assert.deepEqual(await scalars(`${app}/**/*`), ['Z', 'B', 'Card', 'I', 'O']);
      assert.deepEqual(await fields(app), ['b', 'card', 'index']);
      assert.deepEqual(await fields(`${app}/**/*.js`), ['b', 'card', 'index']);
    });

    test('options', async () => {
      assert.deepEqual(await scalars(app, { recursive: false, ignoreIndex: true }), ['Z', 'Card', 'O']);
      assert.deepEqual(await scalars(app, { extensions: ['.gql', 'graphql'] }), ['Z', 'B']);
      assert.deepEqual(await scalars(app, { ignoredExtensions: ['js', 'd', 'gql'] }), ['B']);
      assert.deepEqual(
        await scalars('*.js', { exportNames: ['schema'], globOptions: { cwd: app, ignore: 'card.js' } }),
        ['I'],
      );
      assert.deepEqual(await scalars(`${app}/*.gql`, { useRequire: true, requireMethod: path.basename }), ['Z.gql']);
    });

    test('a missing folder and a module that throws are errors', async () => {
      await assert.rejects(scalars(path.join(app, 'gone')), /there is no folder or file at/);
      const folder = scratch({ 'a.js': 'throw new Error("No database")' });
      const message = `Unable to load resolver file: ${path.join(folder, 'a.js')}, error: No database`;
      await assert.rejects(fields(folder), { message });
    });
  });
}

test('the asynchronous ones load ES modules', async () => {
  const code = (name) => `await 0; export const typeDefs = 'scalar ${name}'; export default ${resolvers(name)}`;
  const folder = scratch({ 'package.json': '{"type":"module"}', 'a#1.js': code('a'), 'b.mjs': code('b') });
  assert.throws(() => toolkit.loadResolversFiles(folder), /Use the asynchronous function/);
  assert.deepEqual(await toolkit.loadSchemaFilesAsync(folder), ['scalar a', 'scalar b']);
  assert.deepEqual(
    (await toolkit.loadResolversFilesAsync(folder)).map(({ Query }) => Object.keys(Query)),
    [['a'], ['b']],
  );
});
