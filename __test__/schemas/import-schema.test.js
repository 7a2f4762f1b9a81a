const assert = require('node:assert/strict');
const { once } = require('node:events');
const http = require('node:http');
const path = require('node:path');
const { test } = require('node:test');
const graphql = require('graphql');
const graphqlImport = require('graphql-import');
const { importSchema, parseImportLine, parseSDL } = require('../..');
const { names, tidy } = require('../support/documents.js');
const { failure, project } = require('../support/project.js');

const example = path.join(__dirname, '../../examples/schema/schema.graphql');

test('a chain of named imports prints as with graphql-import', () => {
  const { entry } = project({
    schema: '# import Post from "posts.graphql"\ntype Query { posts: [Post] } query Stray { a }',
    posts: "# import Comment from 'comments.graphql'\ntype Post { comments: [Comment] }",
    comments: 'type Comment { id: ID! }',
  });
  assert.equal(importSchema(entry), graphqlImport.importSchema(entry));
  assert.deepEqual(names(graphql.parse(importSchema(entry))), ['Query', 'Post', 'Comment']);
});

test('root fields of several files print as with graphql-import', () => {
  const side = (type) =>
    `type Query { all${type}: [${type}] } type Mutation { add${type}: ${type} } type ${type} { id: ID }`;
  const lines = ['posts', 'users'].map((file) => `# import Query.*, Mutation.* from "${file}.graphql"`);
  const { entry } = project({ schema: lines.join('\n'), posts: side('Post'), users: side('User') });
  assert.equal(importSchema(entry), graphqlImport.importSchema(entry));
  assert.deepEqual(names(graphql.parse(importSchema(entry))), ['Query', 'Mutation', 'Post', 'User']);
});

test('schemas in memory are found by key, by stem and with Schema behind it, before the disk', () => {
  const appSchema = '# import Post from "posts"\ntype App { posts: [Post] }';
  const postsSchema =
    '# import Comment from \'comments.graphql\'\n# import App from "./app"\ntype Post { comments: [Comment] }';
  const schemas = { appSchema, postsSchema, commentsSchema: 'type Comment { id: ID! }' };
  const expected = tidy('type App { posts: [Post] } type Post { comments: [Comment] } type Comment { id: ID! }');
  for (const entry of [appSchema, 'appSchema']) assert.equal(importSchema(entry, schemas), expected);

  const { entry, at } = project({ entry: '# import A from "./a.graphql"', a: 'scalar A' });
  assert.equal(importSchema(entry, { a: 'enum A { B }' }), tidy('enum A { B }'));
  assert.equal(importSchema(`# import A from "${path.relative('.', at('a'))}"\n# see a.graphql`), 'scalar A');
  assert.equal(failure('NOT_FOUND', () => importSchema('app', { app: '\n# import A from "absent"' })).file, 'app');
});

test('out chooses between text, a document and a schema', () => {
  assert.equal(
    graphql.print(importSchema(example, {}, { out: 'DocumentNode' })),
    importSchema(example, undefined, { out: 'string' }),
  );
  graphql.assertValidSchema(importSchema(example, undefined, { out: 'GraphQLSchema' }));
  assert.throws(() => importSchema(example, {}, { out: 'json' }), TypeError);
  assert.throws(() => importSchema(example, { a: 1 }), TypeError);
  assert.throws(() => importSchema(), TypeError);
});

test('a glob, a URL, JSON, a code file or a list points to the toolkit', () => {
  for (const pointer of [
    'src/**/*.graphql',
    '{a,b}.graphql',
    'a.{graphql,gql}',
    'https://example.com/graphql',
    'schema.json',
    'schema.ts',
    [example],
  ]) {
    assert.throws(() => importSchema(pointer), { name: 'TypeError', message: /loadSchema/ });
  }
  assert.equal(importSchema('enum A{B,C}'), tidy('enum A { B C }'));
});

test('without onWarning, a lone warning goes to the process, once', (t) => {
  const emitted = t.mock.method(process, 'emitWarning', () => {});
  const seen = [];
  importSchema('type Query { a: Absent }', {}, { onWarning: (warning) => seen.push(warning.message) });
  assert.equal(emitted.mock.callCount(), 0);
  for (let i = 0; i < 2; i++) importSchema('type Query { a: Absent }');
  assert.deepEqual(
    emitted.mock.calls.map((call) => call.arguments[0]),
    seen,
  );
});

test("parseImportLine and parseSDL give graphql-import's results", () => {
  const lines = [
    'import A from "a.graphql"',
    "import A, B.c,  D.* from 'a';",
    'import * from "../a b.graphql"',
    'import Query.*, * from "a"',
  ];
  for (const line of lines) assert.deepEqual(parseImportLine(line), graphqlImport.parseImportLine(line));
  const sdl = `${lines.map((line) => `  # ${line}`).join('\n')}\ntype Unfinished {`;
  assert.deepEqual(parseSDL(sdl), graphqlImport.parseSDL(sdl));
});

test('a real server answers from the assembled schema, and does not know the hidden field', async (t) => {
  const { createSchema, createYoga } = require('graphql-yoga');
  const resolvers = { Query: { feed: () => [{ title: 'Tides', author: { name: 'a user', password: 'secret' } }] } };
  const server = http.createServer(
    createYoga({ schema: createSchema({ typeDefs: importSchema(example), resolvers }), logging: false }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  const ask = async (query) =>
    (await fetch(`http://127.0.0.1:${server.address().port}/graphql?${new URLSearchParams({ query })}`)).json();
  assert.deepEqual(await ask('{ feed { title author { name } } }'), {
    data: { feed: [{ title: 'Tides', author: { name: 'a user' } }] },
  });
  assert.match((await ask('{ feed { author { password } } }')).errors[0].message, /Cannot query field "password"/);
});

test('a federation subgraph builds with @apollo/subgraph', async () => {
  const { buildSubgraphSchema } = require('@apollo/subgraph');
  const typeDefs = importSchema(
    path.join(__dirname, '../fixtures/schemas/federation-link/entry.graphql'),
    {},
    { out: 'DocumentNode' },
  );
  const schema = buildSubgraphSchema({
    typeDefs,
    resolvers: { Boat: { __resolveReference: ({ id }) => ({ id, name: `Boat ${id}` }) } },
  });
  const source = '{ _entities(representations: [{ __typename: "Boat", id: "7" }]) { ... on Boat { name } } }';
  assert.equal(JSON.stringify(await graphql.graphql({ schema, source })), '{"data":{"_entities":[{"name":"Boat 7"}]}}');
});
