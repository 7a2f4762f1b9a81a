const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { createHash } = require('node:crypto');
const { once } = require('node:events');
const fs = require('node:fs');
const http = require('node:http');
const path = require('node:path');
const { json } = require('node:stream/consumers');
const { test } = require('node:test');
const { buildSchema, graphql, print } = require('graphql');
const { expandSync } = require('../..');
const { apolloTool } = require('../support/apollo-manifest.js');
const { gqlImport } = require('../support/command.js');
const { tidy } = require('../support/documents.js');
const { seeded } = require('../support/random.js');
const { scratch } = require('../support/scratch.js');

const hash = (algorithm, text) => createHash(algorithm).update(text).digest('hex');

function persist(folder, args = '.') {
  const { status, stdout, stderr } = gqlImport(folder, `persist ${args}`);
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

const SHOP = {
  'order.graphql': '#import "./parts.graphql"\nquery Order { order { ...Total ...Buyer } }',
  'parts.graphql': `fragment Amount on Order { cents } fragment Buyer on Order { buyer }
    fragment Spare on Order { id } fragment Total on Order { ...Amount }`,
};

/** Operations and fragments that use everything Apollo Client rewrites. */
function randomProject(random) {
  const DIRECTIVES = ['@client', '@client', '@connection(key: $c)', '@nonreactive', '@include(if: $d)'];
  const directive = () => (random.chance(20) ? random.pick(DIRECTIVES) : '');
  const selection = (depth, from) => {
    const kind = random.below(depth > 2 ? 6 : 9);
    if (kind < 2 && from < 30)
      return `...F${from + random.below(30 - from)} ${random.pick(['', '', '@unmask', '@client'])}`;
    if (kind < 6) return random.pick(['id', 'title @client', 'kind: __typename', 'size(of: [{ x: $a }])']);
    if (kind < 8) return `link${depth}(b: $b) ${directive()} ${selections(depth + 1, from)}`;
    return `... on T ${random.pick(['', '@client'])} ${selections(depth + 1, from)}`;
  };
  const selections = (depth, from) =>
    `{ ${Array.from({ length: 1 + random.below(3) }, () => selection(depth, from)).join(' ')} }`;
  const files = { 'index.graphql': '' };
  for (let i = 0; i < 30; i++) files['index.graphql'] += `fragment F${i} on T ${selections(1, i + 1)}\n`;
  for (let i = 0; i < 150; i++) {
    const head = `${random.pick(['query', 'query', 'mutation'])} ${random.pick(['a', 'B', '_'])}${i}`;
    const variables = random.pick(['', '($a: Int = 1)', '($a: Int, $b: Int, $c: String, $d: Boolean = true)']);
    files[`o${i}.graphql`] = `#import "./index.graphql"\n${head}${variables} { root ${selections(1, 0)} }`;
  }
  return files;
}

test("the default manifest is the one that Apollo's tool makes", () => {
  const folder = scratch({
    ...SHOP,
    ...randomProject(seeded(3)),
    'local.graphql': 'query Local { cart @client { size } }',
    'hollow.graphql': 'query Hollow { ...OnlyLocal } fragment OnlyLocal on Query { cart @client }',
    'long.graphql': `query Long($l: [[ID!]]! = [], $e: E = A) { x: a(b: 1.0, c: true, d: null) { ... { ${'f'.repeat(74)}(a: 1) ${'g'.repeat(75)}(a: 1) } } }`,
    'export.graphql': 'query Export { me @export(as: "me") { id } }',
    'live.graphql': 'subscription Live { changed(note: """é\n\n  b""", n: 1.50e3) { id __typename } }',
  });
  const ours = persist(folder);
  assert.equal(ours.operations.length, 154);
  assert.deepEqual(ours, apolloTool(folder, '*.graphql')());
});

test('a server that knows only the manifest answers Apollo Client', async (t) => {
  const { ApolloClient, HttpLink, InMemoryCache } = require('@apollo/client');
  const { PersistedQueryLink } = require('@apollo/client/link/persisted-queries');
  const { generatePersistedQueryIdsAtRuntime } = require('@apollo/persisted-query-lists');
  const folder = scratch(SHOP);
  const bodies = new Map(persist(folder).operations.map(({ id, body }) => [id, body]));
  const schema = buildSchema('type Query { order: Order } type Order { id: ID cents: Int buyer: String }');
  const received = [];
  const server = http.createServer(async (request, response) => {
    received.push(await json(request));
    const source = bodies.get(received.at(-1).extensions.persistedQuery.sha256Hash);
    const rootValue = { order: { cents: 250, buyer: 'b' } };
    const result = source ? await graphql({ schema, source, rootValue }) : { errors: [{ message: 'Unknown id' }] };
    response.writeHead(200, { 'content-type': 'application/json', connection: 'close' }).end(JSON.stringify(result));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close());

  const ids = generatePersistedQueryIdsAtRuntime({ sha256: (text) => hash('sha256', text) });
  const link = new PersistedQueryLink(ids).concat(new HttpLink({ uri: `http://127.0.0.1:${server.address().port}` }));
  const client = new ApolloClient({ link, cache: new InMemoryCache() });
  t.after(() => client.stop());
  const { data } = await client.query({
    query: expandSync(path.join(folder, 'order.graphql'), { prune: true }).document,
  });
  assert.deepEqual(data, { order: { __typename: 'Order', cents: 250, buyer: 'b' } });
  assert.deepEqual(
    received.map(({ query }) => query),
    [undefined],
  );
});

test('--format relay maps the MD5 of each text to the text of the named export', () => {
  const folder = scratch({ ...SHOP, 'two.graphql': 'query Z { z @client } query A { a(b: """c\n\nd""") }' });
  const script = 'process.stdout.write(JSON.stringify(require(process.argv[1]).Order))';
  const register = path.join(__dirname, '../../dist/hosts/register/index.js');
  const args = ['-r', register, '-e', script, path.join(folder, 'order.graphql')];
  const order = print(JSON.parse(execFileSync(process.execPath, args)));
  assert.deepEqual(order.match(/(?<=fragment )\w+/g), ['Total', 'Buyer', 'Amount']);
  const texts = [tidy('query A { a(b: """c\n\nd""") }'), order, tidy('query Z { z @client }')];
  assert.deepEqual(
    Object.entries(persist(folder, '. --format relay')),
    texts.map((text) => [hash('md5', text), text]),
  );
});

test('an operation counts once, whether it is imported, copied or both', () => {
  const folder = scratch({ ...SHOP, 'copy.graphql': `\n${SHOP['order.graphql']}`, 'all.graphql': '#import "./order"' });
  assert.equal(persist(folder).operations.length, 1);
  assert.deepEqual(persist(folder, 'all.graphql'), persist(folder));
});

test('the same input gives the same bytes in any folder and order', () => {
  const files = { ...SHOP, 'z.graphql': 'query A { a }' };
  const there = scratch(files);
  const elsewhere = gqlImport(scratch(), ['persist', path.join(there, 'z.graphql'), path.join(there, 'order.graphql')]);
  const here = scratch(files);
  assert.equal(
    gqlImport(here, 'persist . --out build/manifest.json').stderr,
    'Wrote 2 operations to build/manifest.json.\n',
  );
  assert.equal(fs.readFileSync(path.join(here, 'build/manifest.json'), 'utf8'), elsewhere.stdout);
});

for (const [text, message] of [
  ['{ a }', /x\.graphql:1:1: error UNNAMED_OPERATION/],
  ['query Order { other }', /x\.graphql:1:7: error CONFLICT.*order\.graphql:2:7: The other one/s],
  [
    'query Order { order { ...Total ...Buyer } } fragment Total on Order { a } fragment Buyer on Order { b }',
    /their fragments differ/,
  ],
  ['query X { ...Nope }', /^x\.graphql:1:11: error UNDEFINED(?!.*UNDEFINED)/s],
  ['query X {', /error SYNTAX/],
]) {
  test(`a fault leaves the old manifest alone: ${text}`, () => {
    const folder = scratch({ ...SHOP, 'x.graphql': text, 'manifest.json': 'old' });
    const { status, stdout, stderr } = gqlImport(folder, 'persist . --out manifest.json');
    assert.deepEqual([status, stdout], [1, '']);
    assert.match(stderr, message);
    assert.equal(fs.readFileSync(path.join(folder, 'manifest.json'), 'utf8'), 'old');
  });
}

test('--out never replaces an input', () => {
  const folder = scratch(SHOP);
  assert.equal(gqlImport(folder, 'persist order.graphql --out parts.graphql').status, 2);
  assert.equal(fs.readFileSync(path.join(folder, 'parts.graphql'), 'utf8'), SHOP['parts.graphql']);
});
