const assert = require('node:assert/strict');
const { once } = require('node:events');
const { createServer } = require('node:http');
const { test } = require('node:test');
const { buildSchema, introspectionFromSchema } = require('graphql');
const { check, findingsIn, gqlImport, startGqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const QUERY = 'type Query { user(id: ID): User }';
const USER = 'type User { id: ID name(short: Boolean): String }';
const SCHEMA = { 'schema.graphql': `# import User from "user.graphql"\n${QUERY}`, 'user.graphql': USER };

test('a fault is placed in the file that holds it, once, with SDL or introspection', () => {
  const introspection = introspectionFromSchema(buildSchema(QUERY + USER));
  const folder = scratch({
    ...SCHEMA,
    'bare.json': JSON.stringify(introspection),
    'powershell.json': Buffer.from(`\ufeff${JSON.stringify({ data: introspection })}`, 'utf16le'),
    'src/a.graphql': '#import "./f.graphql"\nquery A { user { ...F } }\nquery B($spare: ID) { user { id } }',
    'src/c.graphql': '#import { F as G } from "./f.graphql"\nquery C { user { ...G } }',
    'src/f.graphql': '# 😀\nfragment F on User { nmae }',
    'src/lonely.graphql': 'fragment Lonely on User { name(short: $any) age }',
    'src/m.graphql': 'mutation M { save }',
  });
  for (const schema of ['schema.graphql', 'bare.json', 'powershell.json']) {
    assert.deepEqual(check(folder, `src --schema ${schema}`), [
      'VALIDATION src/a.graphql:3:9',
      'VALIDATION src/f.graphql:2:22',
      'VALIDATION src/lonely.graphql:1:45',
      'VALIDATION src/m.graphql:1:1',
    ]);
  }
  const { status, stdout } = gqlImport(folder, 'check src/c.graphql --schema schema.graphql');
  assert.equal(status, 1);
  assert.match(stdout, / {2}2 \| fragment F on User \{ nmae \}\n {4}\| {22}\^\nDid you mean "name"\?/);
});

test('a fault of two places shows both', () => {
  const folder = scratch({
    ...SCHEMA,
    'q.graphql': '#import "./f.graphql"\nquery Q { user { ...F } }',
    'f.graphql': 'fragment F on User { name(short: $short) }',
  });
  const [{ message }, ...others] = findingsIn(folder, '. --schema schema.graphql');
  assert.match(
    message,
    /f\.graphql:1:34: The variable "\$short" is not declared.*q\.graphql:2:1: The operation is here/s,
  );
  assert.deepEqual(others, []);
});

test("Apollo Client's local fields and directives are not the server's business", () => {
  const folder = scratch({
    ...SCHEMA,
    'q.graphql': 'query Q($tab: Int) { user @connection(key: "u") { isOpen(tab: $tab) @client age } }',
    'local.graphql': 'query Local { cart @client { size } }',
  });
  assert.deepEqual(check(folder, '. --schema schema.graphql'), ['VALIDATION q.graphql:1:77']);
});

test("the linker's warnings are not repeated, and under --strict hide nothing", () => {
  const folder = scratch({
    ...SCHEMA,
    'q.graphql': 'query Q($v: ID) { user { ...Later ...Loop age } }\nfragment Loop on User { ...Loop }',
  });
  assert.deepEqual(check(folder, '. --schema schema.graphql --strict'), [
    'UNDEFINED q.graphql:1:26',
    'VALIDATION q.graphql:1:43',
    'SPREAD_CYCLE q.graphql:2:25',
  ]);
});

test('a schema that cannot be used is a finding', () => {
  const schemas = {
    'syntax.graphql': ['type Query {', ['SYNTAX']],
    'unknown.graphql': ['type Query { a: Nope }', ['BAD_SCHEMA']],
    'rootless.graphql': [USER, ['BAD_SCHEMA']],
    'cut.json': ['{ "data": ', ['BAD_SCHEMA']],
    'other.json': ['{ "errors": [] }', ['BAD_SCHEMA']],
  };
  for (const [name, [text, codes]] of Object.entries(schemas)) {
    const findings = findingsIn(scratch({ [name]: text, 'q.graphql': '{ a }' }), `q.graphql --schema ${name}`);
    assert.deepEqual(
      findings.map(({ code }) => code),
      codes,
      name,
    );
    assert.ok(findings.every(({ file }) => file.endsWith(name)));
  }
});

test('--schema is repeatable, and takes folders, globs, introspection and code', () => {
  const folder = scratch({
    'sdl/query.graphql': QUERY,
    'sdl/types/user.graphqls': USER,
    'server.json': JSON.stringify(introspectionFromSchema(buildSchema(QUERY + USER))),
    'server.js': `exports.typeDefs = ${JSON.stringify(QUERY + USER)};`,
    'local.graphql': 'extend type User { liked: Boolean } type Query { cart: Int }',
    'q.graphql': 'query Q { cart user { liked name\n age } }',
  });
  for (const server of ['sdl', 'sdl/**/*.graphql*', 'server.json', 'server.js', 'sdl --schema server.json']) {
    assert.deepEqual(
      check(folder, `q.graphql --schema ${server} --schema local.graphql`),
      ['VALIDATION q.graphql:2:2'],
      server,
    );
  }
  const { status, stderr } = gqlImport(folder, 'check q.graphql --schema absent.graphql --schema sdl');
  assert.deepEqual([status, stderr], [2, 'error: --schema: There is no file or folder at "absent.graphql".\n']);
});

test('beside another schema, a field that an import leaves out stays out', () => {
  const folder = scratch({
    'schema.graphql': `# import User.id from "user.graphql"\n${QUERY}`,
    'user.graphql': USER,
    'local.graphql': 'extend type User { liked: Boolean }',
    'q.graphql': '{ user { id liked name } }',
  });
  assert.deepEqual(check(folder, 'q.graphql --schema schema.graphql --schema local.graphql'), [
    'VALIDATION q.graphql:1:19',
  ]);
});

test('schemas that disagree, or that lack a type between them, are findings at the place', () => {
  const folder = scratch({
    ...SCHEMA,
    'a.graphql': 'type User { id: Int }',
    'b.graphql': 'type B { c: C }',
    'q.graphql': '{ a }',
  });
  assert.deepEqual(check(folder, 'q.graphql --schema schema.graphql --schema b.graphql'), [
    'BAD_SCHEMA b.graphql:1:13',
  ]);
  assert.match(
    check(folder, 'q.graphql --schema schema.graphql --schema a.graphql').join(),
    /^CONFLICT (a|user)\.graphql:1:\d+$/,
  );
});

test('a schema at a URL is fetched with the headers of the graphql-config file', async (t) => {
  const data = introspectionFromSchema(buildSchema(QUERY + USER));
  const server = createServer((request, response) => {
    response.writeHead(request.headers.authorization === 'yes' ? 200 : 401, { 'content-type': 'application/json' });
    response.end(JSON.stringify(request.headers.authorization === 'yes' ? { data } : {}));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  const url = `http://127.0.0.1:${server.address().port}/graphql`;
  const config = { documents: 'q.graphql', schema: [{ [url]: { headers: { authorization: 'yes' } } }] };
  const folder = scratch({ '.graphqlrc': JSON.stringify(config), 'q.graphql': '{ user { age } }' });
  const output = async (args) => (await startGqlImport(folder, args).stdout.toArray()).join('');
  assert.match(await output('check'), /^q\.graphql:1:10: error VALIDATION/);
  const refused = await output(`check --schema ${url.replace('//', '//me:secret@')}`);
  assert.match(refused, /^http:.*401/);
  assert.doesNotMatch(refused, /secret/);
});
