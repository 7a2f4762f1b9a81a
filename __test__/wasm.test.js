// What is special to the WebAssembly build. `npm run test:wasm` runs every other test on it too.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { Worker } = require('node:worker_threads');
const { gzipSync } = require('node:zlib');
const { Source } = require('graphql');
const { expand, expandSync, parse } = require('..');
const { native } = require('../dist/native/binding.js');
const { name } = require('../package.json');
const { extractDocumentStringFromCodeFile } = require('../dist/toolkit/index.js');
const { onWasm } = require('./support/platform.js');
const { failure, project } = require('./support/project.js');
const { scratch } = require('./support/scratch.js');

const root = path.join(__dirname, '..');
const HARBOUR = { harbour: '#import "./hull"\nquery Harbour { ...Hull }', hull: 'fragment Hull on Boat { length }' };

function node(cwd, code, env) {
  const options = { cwd, encoding: 'utf8', env: { ...process.env, GRAPHQL_IMPORT_NATIVE_WASM: undefined, ...env } };
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--print', code], options);
  assert.equal(status, 0, stderr);
  return { stdout: stdout.trim(), stderr };
}

test('a process with an addon reads none of it', () => {
  const code = `require('.').parse('{ a }'); Object.keys(require.cache).filter((file) => /wasm|fallback/.test(path.relative('.', file))).length`;
  assert.deepEqual(node(root, code), { stdout: '0', stderr: '' });
});

describe('the WebAssembly build', onWasm, () => {
  test('is under 1 MB gzipped', () => {
    assert.ok(gzipSync(fs.readFileSync(path.join(root, `${name}.wasm`))).length < 1e6);
  });

  test('stands in for a missing addon, and says once how to get it, unless it was forced', () => {
    const app = scratch();
    for (const file of ['package.json', 'index.js', 'dist', `${name}.wasm`]) {
      fs.cpSync(path.join(root, file), path.join(app, 'node_modules', name, file), { recursive: true });
    }
    const code = `require('${name}/rollup'); require('${name}').parse('{ a }').kind`;
    const { stdout, stderr } = node(app, code);
    assert.equal(stdout, 'Document');
    assert.equal(stderr.match(/runs on WebAssembly/g).length, 1);
    assert.match(stderr, /is not installed.*npm install --include=optional/s);
    assert.deepEqual(node(app, code, { GRAPHQL_IMPORT_NATIVE_WASM: '1' }), { stdout: 'Document', stderr: '' });
  });

  /** No input of the API is known to panic, so this hands the core a tree that JavaScript never writes. */
  function trap() {
    const nonsense = [0, undefined, '', Uint32Array.of(0xffff_ffff), ''];
    assert.throws(() => native.run('{}', null, [nonsense]), /build of .* stopped: panicked at/);
  }

  test('turns a trap into an exception, and the next call works', () => {
    const { expand } = project(HARBOUR);
    const { text } = expand();
    for (let i = 0; i < 3; i++) {
      trap();
      assert.equal(expand().text, text);
    }
  });

  test('finishes a load that was waiting for its resolver when another call trapped', async () => {
    const { entry } = project({
      ...HARBOUR,
      hull: '#import "./mast"\nfragment Hull on Boat { ...Mast }',
      mast: 'fragment Mast on Boat { a }',
    });
    const { text } = await expand(entry, { resolver: async () => trap() });
    assert.equal(text, expandSync(entry).text);
  });

  test('refuses deep nesting as the addon does', () => {
    const nested = (depth) => project({ deep: `${'{ a '.repeat(depth)}${'}'.repeat(depth)}` });
    assert.ok(nested(500).expand().text);
    failure('LIMIT', () => nested(100_000).expand());
    failure('LIMIT', () => parse(`{ a(b: ${'['.repeat(100_000)}) }`));
  });

  test('takes a document that overflows a very small stack for a LIMIT, and goes on', async () => {
    const workerData = { main: root, source: `${'{ a'.repeat(1000)}${'}'.repeat(1000)}` };
    const code = `
      const { parentPort, workerData: { main, source } } = require('node:worker_threads');
      const { expandSync, parse } = require(main);
      try {
        expandSync('a.graphql', { source, limits: { nesting: 1000 } });
        parentPort.postMessage('it fits');
      } catch (error) {
        parentPort.postMessage([error.code, parse('{ a }').kind]);
      }`;
    const worker = new Worker(code, { eval: true, workerData, resourceLimits: { stackSizeMb: 0.35 } });
    assert.deepEqual(await once(worker, 'message'), [['LIMIT', 'Document']]);
  });

  test('takes code that overflows the stack for a LIMIT of that file alone', async () => {
    const extract = (content) => extractDocumentStringFromCodeFile(new Source(content, 'a.js'));
    await assert.rejects(extract(`${'!'.repeat(200_000)}a`), { code: 'LIMIT' });
    assert.match(await extract('gql`{ a }`'), /\{ a \}/);
  });
});

test('packages are found through NODE_PATH and by file URL, as by the addon', () => {
  const { folder, at } = project({ 'global/parts/hull': HARBOUR.hull });
  const url = pathToFileURL(at('global/parts/hull'));
  const find = (to) => `require('.').expandSync('a.graphql', { source: '#import "${to}"' }).dependencies[0]`;
  const env = {
    NODE_PATH: path.join(folder, 'global'),
    GRAPHQL_IMPORT_NATIVE_WASM: process.env.GRAPHQL_IMPORT_NATIVE_WASM,
  };
  for (const to of ['parts/hull', url]) assert.equal(node(root, find(to), env).stdout, at('global/parts/hull'));
});
