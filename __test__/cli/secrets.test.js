// No message shows a key that stands in a URL.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const http = require('node:http');
const { text } = require('node:stream/consumers');
const { after, before, test } = require('node:test');
const { importSchema } = require('../..');
const { loadDocuments, loadSchema, loadSchemaSync } = require('graphql-import-native/toolkit');
const { gqlImport, startGqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const KEY = 'hunter2';
// It quotes what it was asked, as it was sent and as it reads it.
const server = http.createServer(({ url }, response) => {
  const message = `No access to ${url} (${decodeURIComponent(url)})`;
  response.writeHead(403).end(JSON.stringify({ errors: [{ message }] }));
});
before(() => once(server.listen(0, '127.0.0.1'), 'listening'));
after(() => server.close());

function urls() {
  const host = `127.0.0.1:${server.address().port}`;
  const queries = [`?key=${KEY}`, `?a=1&key=x%2F${KEY}`, `?${KEY}`, `#${KEY}`, `?user=me@home&key=${KEY}`];
  const slips = [`ws://${host}/graphql?key=${KEY}`, `${host}/graphql?key=${KEY}`, `http://[/graphql?key=${KEY}`];
  return [...queries.map((query) => `http://${host}/graphql${query}`), `http://me:${KEY}@${host}/graphql`, ...slips];
}

test('in the API', async () => {
  const broken = { loader: () => 'type {' };
  const calls = [loadSchema, loadSchemaSync, loadDocuments, (url) => loadSchema(url, broken)];
  for (const url of urls()) {
    for (const call of url.startsWith('http') ? [...calls, importSchema] : calls) {
      await assert.rejects(
        async () => call(url),
        (error) => !`${error.stack} ${JSON.stringify(error)}`.includes(KEY) || assert.fail(error.stack),
      );
    }
  }
});

test('in the command', async () => {
  for (const url of urls()) {
    const folder = scratch({
      'q.graphql': '{ a }',
      '.graphqlrc': JSON.stringify({ schema: url, documents: '*.graphql' }),
    });
    for (const args of [`check q.graphql --schema ${url}`, 'types --format json', `check ${url}`]) {
      const child = startGqlImport(folder, args);
      const [[status], ...output] = await Promise.all([once(child, 'exit'), text(child.stdout), text(child.stderr)]);
      assert.notEqual(status, 0);
      assert.doesNotMatch(output.join(''), new RegExp(KEY), args);
    }
  }
});

test('in the value of any flag, and without a scheme', () => {
  const folder = scratch({ 'q.graphql': '{ a }' });
  const flags = ['tsconfig', 'root', 'format', 'alias', 'on-conflict'];
  const calls = flags.flatMap((flag) =>
    [`http://me:${KEY}@host/x`, `http://host/x?${KEY}`].map((url) => `--${flag} ${url}`),
  );
  for (const args of [...calls, `--tsconfig http://host/x?key=${KEY}`, `--schema host/x?${KEY}`, `host/x?a.${KEY}`]) {
    const { status, stderr } = gqlImport(folder, `check q.graphql ${args}`);
    assert.deepEqual([status, stderr.includes('host/x'), stderr.includes(KEY)], [2, true, false], stderr);
  }
  for (const glob of ['src/v?.graphql', 'v?/parts', 'a?b/*'])
    assert.ok(gqlImport(folder, `check ${glob}`).stderr.includes(`No file matches ${glob}.`), glob);
});

test('in a path of the configuration', () => {
  const config = { documents: '*.graphql', extensions: { import: { tsconfig: `http://me:${KEY}@host/x` } } };
  const { stderr } = gqlImport(scratch({ '.graphqlrc': JSON.stringify(config) }), 'check');
  assert.match(stderr, /there is no file at http:\/\/host\/x\./);
});

test('in an import, but for the line that is quoted', () => {
  for (const url of [`http://host/a.graphql?key=${KEY}`, `http://me:${KEY}@host/a.graphql`, `host/a?key=${KEY}`]) {
    const folder = scratch({ 'q.graphql': `#import "${url}"\n{ a }` });
    for (const args of ['check .', 'graph .', 'graph . --format json']) {
      const { stdout, stderr } = gqlImport(folder, args);
      const words = (stdout + stderr).replace(/^ +1 \| .*/gm, '');
      assert.deepEqual([/NOT_FOUND/.test(words), words.includes(KEY)], [true, false], words);
    }
  }
});
