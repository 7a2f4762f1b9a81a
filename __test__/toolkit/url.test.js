const { fieldsOf, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const { once } = require('node:events');
const http = require('node:http');
const { test } = require('node:test');
const { ApolloServer } = require('@apollo/server');
const { startStandaloneServer } = require('@apollo/server/standalone');
const { createSchema, createYoga } = require('graphql-yoga');
const { NoSchemaIntrospectionCustomRule } = require('node:module').createRequire(require.resolve('graphql-yoga'))(
  'graphql',
);

const { loadSchema, loadSchemaSync, loadDocuments } = toolkit;
const typeDefs = 'type Query { "Greets" hello(name: String = "you"): String }';
const yoga = (options) => createYoga({ schema: createSchema({ typeDefs }), logging: false, ...options });
const headers = { Authorization: 'Bearer s3cr3t-token', 'X-Api-Key': 'k3y-k3y' };

/** Listens on a free local port until the test ends. `seen` gets the headers of each request. */
async function serve(t, handler) {
  const seen = [];
  const server = http.createServer((request, response) => {
    seen.push(request.headers);
    handler(request, response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  t.after(() => server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/graphql`, seen, server };
}

const reply = (status, body, head) => (_, response) =>
  response.writeHead(status, head).end(typeof body === 'string' ? body : JSON.stringify(body));

async function assertFails(url, pattern, options) {
  await assert.rejects(loadSchema(url, { headers, ...options }), (error) => {
    assert.match(error.message, pattern);
    assert.ok(error.message.includes(url), error.message);
    assert.doesNotMatch(require('node:util').inspect(error), /s3cr3t|k3y/);
    return true;
  });
}

test('introspects a real server by POST or GET, and merges the result', async (t) => {
  const { url, seen } = await serve(t, yoga());
  const { hello } = (await loadSchema(url, { headers })).getQueryType().getFields();
  assert.equal(hello.description, 'Greets');
  assert.deepEqual([seen[0].authorization, seen[0]['x-api-key']], Object.values(headers));
  const merged = await loadSchema([
    { [url]: { method: 'GET', headers: [{ a: '1' }, { b: '2' }] } },
    'extend type Query { local: ID }',
  ]);
  assert.deepEqual(fieldsOf(merged, 'Query'), ['hello', 'local']);
  assert.deepEqual([seen[1].a, seen[1].b, seen[1].authorization], ['1', '2', undefined]);
});

test('introspects a default Apollo Server by POST or GET', async (t) => {
  const server = new ApolloServer({ typeDefs });
  const { url } = await startStandaloneServer(server, { listen: { port: 0, host: '127.0.0.1' } });
  t.after(() => server.stop());
  assert.match(await (await fetch(`${url}?query={hello}`)).text(), /CSRF/);
  for (const method of ['POST', 'GET'])
    assert.deepEqual(fieldsOf(await loadSchema(url, { method }), 'Query'), ['hello']);
  const [source] = await toolkit.loadTypedefs(url);
  assert.match(source.rawSDL, /hello\(name: String = "you"\)/);
});

test('accepts the media type of GraphQL over HTTP, and plain JSON', async (t) => {
  const { url, seen } = await serve(t, yoga());
  await loadSchema(url);
  const types = seen[0].accept.split(',').map((type) => type.split(';')[0].trim());
  assert.deepEqual(types, ['application/graphql-response+json', 'application/json']);
});

test('a URL can be excluded, but not by a pattern for folders', async (t) => {
  const { url, seen } = await serve(t, yoga());
  const local = 'type Query { local: ID }';
  for (const exclusion of [`!${url}`, `!(${url})`, `!${url.replace('graphql', '**')}`]) {
    assert.deepEqual(fieldsOf(await loadSchema([url, local, exclusion]), 'Query'), ['local']);
  }
  assert.deepEqual(seen, []);
  assert.deepEqual(fieldsOf(await loadSchema([url, local, '!**/graphql']), 'Query'), ['hello', 'local']);
});

test('uses customFetch', async () => {
  const schema = await loadSchema('http://127.0.0.1/graphql', { customFetch: yoga().fetch });
  assert.deepEqual(fieldsOf(schema, 'Query'), ['hello']);
});

test('headers follow a redirect within the origin, and are dropped for good when it leaves', async (t) => {
  const api = yoga();
  const home = await serve(t, (request, response) => {
    const location = { '/graphql/moved': '/graphql', '/graphql/away': other.url }[request.url];
    return location ? reply(308, '', { location })(request, response) : api(request, response);
  });
  const other = await serve(t, reply(302, '', { location: home.url }));
  await loadSchema(`${home.url}/moved`, { headers });
  await loadSchema(`${home.url}/away`, { headers });
  const secrets = ({ seen }) => seen.map((got) => [got.authorization, got['x-api-key']].filter(Boolean).length);
  assert.deepEqual([secrets(home), secrets(other)], [[2, 2, 2, 0], [0]]);
});

test('a login in the URL is sent, and not shown', async (t) => {
  const { url, seen } = await serve(t, reply(500, ''));
  await assert.rejects(loadSchema(url.replace('//', '//ada:s3cr3t@')), {
    message: `Unable to load a schema from ${url}: the server answered with status 500.`,
  });
  assert.equal(seen[0].authorization, `Basic ${btoa('ada:s3cr3t')}`);
});

test('a login may hold any character, and a server that quotes it is not repeated', async (t) => {
  const { url, seen } = await serve(t, (request, response) => {
    const login = Buffer.from(request.headers.authorization.slice(6), 'base64');
    reply(401, { errors: [{ message: `Unknown: ${login}` }] })(request, response);
  });
  const passwords = { 's3cr3t%': null, '%zzs3cr3t': null, 's3@cr3t': null, 's3:cr3t ü': null, 's3%2Fcr3t': 's3/cr3t' };
  for (const [written, meant] of Object.entries(passwords)) {
    await assert.rejects(loadSchema(url.replace('//', `//ada:${written}@`)), {
      message: `Unable to load a schema from ${url}: the server answered with status 401. Check options.headers. It says: Unknown: ***:***`,
    });
    assert.equal(seen.pop().authorization, `Basic ${Buffer.from(`ada:${meant ?? written}`).toString('base64')}`);
  }
});

test('a password that ends the host early is not shown, and the error gives the cure', async () => {
  const customFetch = async (target) => assert.fail(`cannot reach ${target}`);
  for (const password of ['s3cr/3t0ken', 's3cr#3t0ken', 's3cr?3t0ken', 's3cr\\3t0ken', '2024/s3cr', 'x@s3cr#3t0ken']) {
    const pointer = `http://ada:${password}@127.0.0.1/graphql`;
    const isSafe = (error) => !/s3cr|3t0ken|2024/.test(error.message) && error.message.includes('127.0.0.1/graphql');
    await assert.rejects(loadSchema(pointer, { customFetch }), (error) => isSafe(error) && /%2F/.test(error.message));
    await assert.rejects(loadDocuments(pointer), isSafe);
    assert.throws(() => loadSchemaSync(pointer), isSafe);
  }
});

const noIntrospection = { onValidate: ({ addValidationRule }) => addValidationRule(NoSchemaIntrospectionCustomRule) };
const endless = (_, response) => {
  const write = () => response.destroyed || response.write(' '.repeat(4096), () => setImmediate(write));
  write();
};
const failures = {
  'no answer': [() => {}, /timed out after 50 ms/, { timeout: 50 }],
  'a reply that stalls': [(_, response) => response.write('{'), /timed out/, { timeout: 100 }],
  'a status other than 200': [reply(503, '<html>'), /status 503/],
  'a refused token, quoted back': [reply(401, { errors: [{ message: 'Bad s3cr3t-token' }] }), /status 401.*Bad \*\*\*/],
  'an HTML page': [reply(200, '\n<!doctype html><title>Sign in</title>'), /an HTML page/],
  'plain text': [reply(200, 'OK'), /not JSON/],
  'errors in the reply': [
    reply(200, { errors: [{ message: 'One' }, { message: 'Two\x1b[2J' }] }),
    /errors: One; Two \[2J/,
  ],
  'introspection switched off': [yoga({ plugins: [noIntrospection] }), /introspection is disabled/],
  'no schema in the data': [reply(200, { data: {} }), /no data\.__schema/],
  'a large reply': [yoga(), /above the size limit of 100 bytes/, { limits: { fileBytes: 100 } }],
  'an endless reply': [endless, /above the size limit/, { limits: { fileBytes: 50_000 } }],
  'a redirect loop': [reply(307, '', { location: '/graphql' }), /redirects more than 10 times/],
  'a dropped connection': [(request) => request.socket.destroy(), /the request failed/],
};
for (const [name, [handler, pattern, options]] of Object.entries(failures)) {
  test(`says so on ${name}`, async (t) => assertFails((await serve(t, handler)).url, pattern, options));
}

test('says so on a refused connection', async (t) => {
  const { url, server } = await serve(t, () => {});
  await once(server.close(), 'close');
  await assertFails(url, /connection was refused/);
});

test('nothing is fetched by an import, by loadDocuments, by a synchronous call or with a bad header', async (t) => {
  const { url, seen } = await serve(t, yoga());
  await assert.rejects(loadSchema(`# import * from "${url}"\ntype A { a: ID }`), { code: 'NOT_FOUND' });
  await assert.rejects(loadDocuments(url), /a URL gives a schema/);
  assert.throws(() => loadSchemaSync(url), /Use the asynchronous loadSchema/);
  await assert.rejects(
    loadSchema(url, { headers: { a: 's3cr3t\nb' } }),
    ({ message }) => /line break/.test(message) && !/s3cr3t/.test(message),
  );
  assert.deepEqual(seen, []);
});

test('a host that refuses POST is asked with GET, for a file or as an endpoint', async (t) => {
  const { buildSchema, introspectionFromSchema } = require('graphql');
  const json = JSON.stringify({ data: introspectionFromSchema(buildSchema(typeDefs)) });
  const onlyGet = (status, handler) => (request, response) =>
    (request.method === 'GET' ? handler : reply(status, 'No'))(request, response);
  const files = [403, 404, 405, 501].flatMap((status) => [typeDefs, json].map((it) => onlyGet(status, reply(200, it))));
  for (const handler of [...files, onlyGet(405, yoga())])
    assert.deepEqual(fieldsOf(await loadSchema((await serve(t, handler)).url), 'Query'), ['hello']);
  await assertFails((await serve(t, files[4])).url, /status 405/, { method: 'POST' });
  await assertFails((await serve(t, onlyGet(404, reply(200, '<html>')))).url, /status 404/);
});

test('served SDL is known in any layout', async (t) => {
  for (const sdl of ['"""d""" type Query { a: Int }', 'scalar S type Query { a: S }', '"d" type\nQuery\n{ a: Int }']) {
    const { url } = await serve(t, reply(200, sdl));
    for (const pointer of [url, `${url}/schema.graphql`])
      assert.deepEqual(fieldsOf(await loadSchema(pointer), 'Query'), ['a']);
  }
});
