// graphql-toolkit 0.7.5 as the oracle.
const { compact, graphql, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const { test } = require('node:test');
const { scratch } = require('../support/scratch.js');

/** It loads only with graphql 14. */
function requireOriginal() {
  const resolveFilename = Module._resolveFilename;
  Module._resolveFilename = function (request, ...rest) {
    return resolveFilename.call(this, request.replace(/^graphql(?=\/|$)/, 'graphql14'), ...rest);
  };
  try {
    return require('graphql-toolkit');
  } finally {
    Module._resolveFilename = resolveFilename;
  }
}

const original = requireOriginal();
const graphql14 = require('graphql14');
const TYPES = 'directive @key on OBJECT type Query @key { boat: Boat } type Boat { id: ID }';

test('loadTypedefs takes the same arguments and finds the same', async () => {
  const cwd = scratch({
    'a.graphql': TYPES,
    'b.gql': 'query B { boat } scalar Date',
    'c.js': "import gql from 'graphql-tag'; gql`{ boat }`",
    'old.gql': '{ a }',
  });
  const summary = (sources) => sources.map(({ location, document }) => [path.basename(location), compact(document)]);
  for (const filterKinds of [[], original.OPERATION_KINDS]) {
    const args = [['*.{graphql,gql,js}', '!old.gql'], {}, filterKinds, cwd];
    assert.deepEqual(summary(await toolkit.loadTypedefs(...args)), summary(await original.loadTypedefs(...args)));
  }
});

test('!(glob) leaves out the same files', async () => {
  const cwd = scratch({ 'api/a.graphql': '{ a }', 'api/staff.graphql': '{ b }', 'other.graphql': '{ c }' });
  const names = async (kit) =>
    (await kit.loadDocuments(['api/*.graphql', '!(api/staff.graphql)'], {}, cwd)).map(({ location }) =>
      path.basename(location),
    );
  assert.deepEqual([await names(toolkit), await names(original)], [['a.graphql'], ['a.graphql']]);
});

test('printSchemaWithDirectives prints the same definitions, and names the roots', () => {
  const definitions = (text) => graphql.parse(text).definitions.map(compact).sort();
  assert.deepEqual(
    definitions(toolkit.printSchemaWithDirectives(graphql.buildSchema(TYPES))),
    definitions(`${original.printSchemaWithDirectives(graphql14.buildSchema(TYPES))} schema { query: Query }`),
  );
});

test('checkValidationErrors throws the same errors', async () => {
  const thrown = async (kit, { buildSchema, parse }) => {
    const sources = [{ location: 'a.graphql', document: parse('query A {\n  tide\n  dock\n}') }];
    const found = await kit.validateGraphQlDocuments(buildSchema(TYPES), sources);
    assert.equal(kit.checkValidationErrors([]), undefined);
    try {
      kit.checkValidationErrors(found);
    } catch (error) {
      assert.match(error.message, /"dock".*\n +at a\.graphql:3:3/);
      return [error.name, ...[...error].map(({ name, message, stack }) => [name, message, stack])];
    }
    assert.fail('Nothing was thrown');
  };
  assert.deepEqual(await thrown(toolkit, graphql), await thrown(original, graphql14));
  assert.throws(() => toolkit.checkValidationErrors(Promise.resolve([])), /the awaited result/);
});

test('mergeResolversAsync gives the same, and waits for promises', async () => {
  const [a, b] = [() => 1, () => 2];
  const args = [[{ Query: { a, b: a, c: a } }, { Query: { b } }], { exclusions: ['Query.c'] }];
  assert.deepEqual(await toolkit.mergeResolversAsync(...args), await original.mergeResolversAsync(...args));
  assert.deepEqual(await toolkit.mergeResolversAsync([Promise.resolve({ A: { a } }), { B: { b } }]), {
    A: { a },
    B: { b },
  });
});

test('mergeGraphQLSchemas gives the same definitions', (t) => {
  t.mock.method(console, 'info', () => {});
  const modules = ['type Query { a: ID } type Boat { a: ID }', 'type Query { b: ID! }'];
  for (const config of [{}, { useSchemaDefinition: true }]) {
    const run = (kit) => kit.mergeGraphQLSchemas(modules, config).map(compact);
    assert.deepEqual(run(toolkit), run(original));
  }
});

test('the page names each export that is not offered', () => {
  const page = fs.readFileSync(path.join(__dirname, '../../docs/migrating.md'), 'utf8');
  const section = page.slice(page.indexOf('### Not offered'));
  assert.deepEqual(
    Object.keys(original).filter(
      (name) => !(name in toolkit) && !section.includes(`\`${name.replace(/Extension$/, '')}\``),
    ),
    [],
  );
});
