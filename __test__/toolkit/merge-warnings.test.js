const { toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { test } = require('node:test');

const typeDefs = [
  'directive @cache(age: Int) on OBJECT type Query @cache(age: 1) { a: ID }',
  'type Query @cache(age: 2) { b: ID }',
];

const MERGERS = {
  mergeTypeDefs: (options) => toolkit.mergeTypeDefs(typeDefs, options),
  mergeGraphQLSchemas: (options) => toolkit.mergeGraphQLSchemas(typeDefs, options),
  mergeSchemas: (options) => toolkit.mergeSchemas({ typeDefs, ...options }),
  mergeSchemasAsync: (options) => toolkit.mergeSchemasAsync({ typeDefs, ...options }),
  loadSchema: (options) => toolkit.loadSchema(typeDefs, options),
  loadSchemaSync: (options) => toolkit.loadSchemaSync(typeDefs, options),
};

for (const [name, merge] of Object.entries(MERGERS)) {
  test(`${name} passes on a warning from merging, and strict makes it an error`, async () => {
    const codes = [];
    await merge({ onWarning: ({ code }) => codes.push(code) });
    assert.deepEqual(codes, ['CONFLICT']);
    await assert.rejects(async () => merge({ strict: true }), { code: 'CONFLICT' });
  });
}

test('without onWarning, the process gets it', async () => {
  const emitted = once(process, 'warning');
  MERGERS.loadSchemaSync({});
  assert.match((await emitted)[0].message, /@cache/);
});
