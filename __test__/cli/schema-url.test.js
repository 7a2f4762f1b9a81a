// A schema at a URL, from real servers of graphql 14 and of today.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const http = require('node:http');
const { json, text } = require('node:stream/consumers');
const { test } = require('node:test');
const { startGqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

/** What `check` finds in `query`, as "line:column". `pointer` makes the configuration's `schema` of the server's URL. */
async function faults(t, reply, query, pointer) {
  const server = http.createServer(async (request, response) => response.end(await reply(request)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());
  const config = { schema: pointer(`http://127.0.0.1:${server.address().port}`), documents: 'q.graphql' };
  const child = startGqlImport(
    scratch({ '.graphqlrc': JSON.stringify(config), 'q.graphql': query }),
    'check --format json',
  );
  return JSON.parse(await text(child.stdout)).map(({ code, line, column }) => `${code} ${line}:${column}`);
}

const endpoint = (graphql, sdl) => async (request) =>
  JSON.stringify(graphql.graphqlSync({ schema: graphql.buildSchema(sdl), source: (await json(request)).query }));

test('deprecated arguments, @oneOf and repeatable directives arrive', async (t) => {
  const sdl = `type Query { tide(day: Int @deprecated, by: By): Int } input By @oneOf { a: Int b: Int }
    directive @tag repeatable on FIELD`;
  const query = '{ tide(day: 1) @tag @tag\n other: tide(by: { a: 1, b: 2 }) }';
  assert.deepEqual(await faults(t, endpoint(require('graphql'), sdl), query, (url) => url), ['VALIDATION 2:18']);
});

test('a server that knows none of them is not asked for them', async (t) => {
  const reply = endpoint(require('graphql14'), 'type Query { tide: Int }');
  assert.deepEqual(await faults(t, reply, '{ tide wind }', (url) => url), ['VALIDATION 1:8']);
});

test('SDL that is served loads, by its extension or with handleAsSDL, and its imports are comments', async (t) => {
  const reply = ({ method }) => (method === 'GET' ? '#import "./q.graphql"\ntype Query { tide: Int }' : 'no');
  for (const pointer of [(url) => `${url}/schema.graphql`, (url) => ({ [`${url}/sdl`]: { handleAsSDL: true } })])
    assert.deepEqual(await faults(t, reply, '{ tide wind }', pointer), ['VALIDATION 1:8']);
});
