// Runs the examples of docs/toolkit.md. `code; // => value` is an assertion.
const { graphql, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { scratch, writeFiles } = require('../support/scratch.js');

const root = path.join(__dirname, '../..');
const page = fs.readFileSync(path.join(root, 'docs/toolkit.md'), 'utf8');
const [opening, ...blocks] = [...page.matchAll(/^```ts\n(.*?)^```/gms)].map(([, code]) => code);
const examples = blocks.map((code) => opening + code);
const files = [...page.matchAll(/^\| `((?:server|client)\/.*?)` \| (`+)(.*)\2 \|$/gm)].map(([, name, , text]) => [
  name,
  text,
]);

/** A project with the package and one graphql installed. */
function project() {
  const folder = scratch(Object.fromEntries(files));
  const modules = path.join(folder, 'node_modules');
  const own = path.join(modules, 'graphql-import-native');
  const parts = fs.readdirSync(root).filter((name) => /^(dist|package\.json|index\..*|.*\.(node|wasm))$/.test(name));
  for (const name of parts) fs.cpSync(path.join(root, name), path.join(own, name), { recursive: true });
  const link = (name, target = name) =>
    fs.symlinkSync(path.join(root, 'node_modules', target), path.join(modules, name), 'junction');
  link('graphql', `graphql${process.env.GRAPHQL_MAJOR ?? ''}`);
  link('tinyglobby');
  link('picomatch');
  link('@types');
  return folder;
}

test('the examples have the right types, and give what the page says', () => {
  const cwd = project();
  const checked = (code) =>
    `import assert from 'node:assert/strict';\n${code.replace(/^(.*); \/\/ => (.*)$/gm, 'assert.deepEqual<unknown>($1, $2);')}`;
  writeFiles(cwd, Object.fromEntries(examples.map((code, index) => [`example${index}.mts`, checked(code)])));
  const compilerOptions = { strict: true, module: 'nodenext', target: 'esnext', types: ['node'] };
  writeFiles(cwd, { 'tsconfig.json': JSON.stringify({ compilerOptions, include: ['*.mts'] }) });
  const tsc = path.join(root, 'node_modules/typescript', require('typescript/package.json').bin.tsc);
  const { status, stdout } = spawnSync(process.execPath, [tsc], { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stdout);

  const imports = examples.map((_, index) => `await import('./example${index}.mjs');`).join('');
  const code = `${imports} console.log((await import('graphql')).version)`;
  const printed = execFileSync(process.execPath, ['--input-type=module', '-e', code], { cwd, encoding: 'utf8' });
  assert.equal(printed.trim(), graphql.version);
});

test('every export is called in an example', () => {
  assert.deepEqual(
    Object.keys(toolkit).filter((name) => !examples.some((code) => code.includes(`${name}(`))),
    [],
  );
});

test('the main entry loads none of the toolkit', () => {
  const code = "require('graphql-import-native'); Object.keys(require.cache).join('\\n')";
  const loaded = execFileSync(process.execPath, ['-p', code], { cwd: root, encoding: 'utf8' }).replaceAll(root, '');
  assert.match(loaded, /\.node$|wasm/m);
  assert.doesNotMatch(loaded, /toolkit|node_modules/);
});
