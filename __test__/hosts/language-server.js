// The recipe of docs/tools.md in the official language server, spoken to as an editor does. scripts/matrix runs this.
const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { app, documented, eventually, installed, succeed } = require('./support.js');

const FILES = {
  ...documented('.graphqlrc.yml, for every tool'),
  'schema.graphql': 'type Query { boat: Boat } type Boat { length: Int }',
  'src/parts/hull.graphql': 'fragment Hull on Boat { length }',
  'src/dock.graphql': '#import "~/parts/hull"\nquery Dock { boat { ...Hull } }',
};

test('the server finds an imported fragment, and reports only real faults', async (t) => {
  const root = app(FILES);
  const rpc = require(installed('vscode-jsonrpc/node.js'));
  const start = `require(${JSON.stringify(installed('graphql-language-service-server'))}).startServer({ method: 'node' })`;
  const server = spawn(process.execPath, ['-e', start], { cwd: root, stdio: ['ignore', 'ignore', 'inherit', 'ipc'] });
  const editor = rpc.createMessageConnection(new rpc.IPCMessageReader(server), new rpc.IPCMessageWriter(server));
  t.after(() => {
    editor.dispose();
    server.kill();
    return once(server, 'exit');
  });
  let faults;
  editor.onRequest(() => ({}));
  editor.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => {
    faults = diagnostics.map(({ message }) => message);
  });
  editor.listen();
  const uriOf = (name) => pathToFileURL(path.join(root, name)).href;
  await editor.sendRequest('initialize', { rootUri: uriOf(''), rootPath: root, capabilities: {} });
  const textDocument = { uri: uriOf('src/dock.graphql'), languageId: 'graphql', version: 1 };
  const text = FILES['src/dock.graphql'].replace('...Hull', '...Hull beam');
  await editor.sendNotification('textDocument/didOpen', { textDocument: { ...textDocument, text } });
  await eventually(() => assert.deepEqual(faults, ['Cannot query field "beam" on type "Boat".']));
  const places = await editor.sendRequest('textDocument/definition', {
    textDocument,
    position: { line: 1, character: 25 },
  });
  assert.deepEqual(
    places.map(({ uri }) => uri),
    [uriOf('src/parts/hull.graphql')],
  );
});

test('the command and the generator take the same file', async () => {
  const root = app(FILES);
  const command = path.join(require.resolve('graphql-import-native', { paths: [root] }), '../bin/gql-import.js');
  assert.deepEqual((await succeed(root, [command, 'check', '--strict'])).output, 'Checked 2 files: no problems.\n');
  await succeed(root, [installed('@graphql-codegen/cli/esm/bin.js')]);
  assert.match(
    fs.readFileSync(path.join(root, 'src/generated.ts'), 'utf8'),
    /DockDocument.*HullFragment|HullFragment.*DockDocument/s,
  );
});
