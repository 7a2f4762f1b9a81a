// What graphql-config takes and the command cannot use is named, and stops no more than it must.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { check, gqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const FILES = {
  'q.graphql': '{ tide wind }',
  'a.ts': 'export const typeDefs: unknown = gql`type Query { tide: Int }`;',
  'node_modules/@sea/schema/schema.graphql': 'type Query { tide: Int }',
};
const configured = (config, files) =>
  scratch({ '.graphqlrc.json': JSON.stringify({ documents: 'q.graphql', ...config }), ...FILES, ...files });

test('a form of pointer that is not read is refused by name', () => {
  for (const [pointer, why] of [
    ['git:origin/main:schema.graphql', /"git:" pointers are not read/],
    ['git:origin/main:parts/*.graphql', /"git:" pointers are not read/],
    ['github:sea/api#main:schema.graphql', /"github:" pointers are not read/],
    ['@sea/schema', /names a package.* node_modules.@sea.schema\.$/m],
    ['@sea/schema/schema.graphql', /names a package.* node_modules.@sea.schema.schema\.graphql\.$/m],
    ['a.ts#typeDefs', /names an export.* Write a\.ts/],
  ]) {
    for (const config of [{ schema: pointer }, { schema: ['a.ts', pointer] }, { documents: ['q.graphql', pointer] }]) {
      const { status, stderr } = gqlImport(configured(config), 'check');
      assert.equal(status, 2, pointer);
      assert.match(stderr, why);
    }
  }
});

test('one code file that gives no SDL is a warning, unless it is all of the schema', () => {
  const files = { 'b.ts': 'throw new Error("no database");' };
  assert.deepEqual(check(configured({ schema: ['a.ts', 'b.ts'] }, files), 'q.graphql'), [
    'BAD_SCHEMA b.ts:1:1',
    'VALIDATION q.graphql:1:8',
  ]);
  const { status, stdout } = gqlImport(configured({ schema: 'b.ts' }, files), 'check');
  assert.deepEqual([status, /error BAD_SCHEMA.*no database/.test(stdout)], [1, true]);
});

test('TypeScript that Node cannot run gets a cure', () => {
  // No Node runs an enum by default, whether or not it strips types.
  const code = 'enum Kind { A }\nexport const typeDefs: string = "type Query { tide: Int }";';
  for (const name of ['b.ts', 'b.mts', 'b.cts']) {
    const { stdout } = gqlImport(configured({ schema: name }, { [name]: code }), 'check');
    assert.match(stdout, /error BAD_SCHEMA.*cannot run this TypeScript.*tsx/s, name);
  }
});

test('keys that only a project can have are named if they stand beside "projects"', () => {
  const config = { schema: 'a.ts', exclude: 'old', projects: { app: { documents: 'q.graphql' } } };
  const { status, stderr } = gqlImport(configured(config), 'check');
  assert.equal(status, 0);
  for (const key of ['schema', 'documents', 'exclude'])
    assert.match(stderr, new RegExp(`^warning: .*"${key}" beside "projects" is not read\\. Move it`, 'm'));
});
