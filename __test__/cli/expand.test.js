const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { pathToFileURL } = require('node:url');
const { parse, print } = require('graphql');
const { gqlImport } = require('../support/command.js');
const { tidy } = require('../support/documents.js');
const { scratch, writeFiles } = require('../support/scratch.js');

const FILES = {
  'src/pages/q.graphql': '#import "../f.graphql"\nquery Q { ...F }',
  'src/f.graphql': 'fragment F on T { a(b: "é") }',
};
const EXPANDED = `${tidy('query Q { ...F } fragment F on T { a(b: "é") }')}\n`;

function read(folder, name) {
  try {
    return fs.readFileSync(path.join(folder, name), 'utf8');
  } catch {
    return undefined;
  }
}

const filesIn = (folder) =>
  fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, '/'))
    .sort();

test('prints one file, as text or as a tree', () => {
  const folder = scratch(FILES);
  assert.deepEqual(gqlImport(folder, 'expand src/pages/q.graphql'), { status: 0, stdout: EXPANDED, stderr: '' });
  const tree = JSON.parse(gqlImport(folder, 'expand src/pages/q.graphql --format json').stdout);
  assert.deepEqual(tree, JSON.parse(JSON.stringify(parse(EXPANDED, { noLocation: true }))));
});

test('gives what each case of fragment modules expects', () => {
  const cases = path.join(__dirname, '../fixtures/modules');
  for (const name of fs.readdirSync(cases)) {
    const { text, options } = require(path.join(cases, name, 'case.json'));
    const { stdout } = gqlImport(
      path.join(cases, name),
      `expand entry.graphql --on-conflict ${options?.onConflict ?? 'error'}`,
    );
    assert.equal(stdout, `${tidy(text)}\n`, name);
  }
});

test('standard input is decoded like a file, and imports from the current folder', () => {
  const folder = scratch(FILES);
  const text = '#import "./src/f.graphql"\r\nquery Q { ...F }';
  const inputs = [text, `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le'), Buffer.from(`${text} # é`, 'latin1')];
  for (const input of inputs) assert.equal(gqlImport(folder, 'expand -', { input }).stdout, EXPANDED);
  for (const input of [Buffer.from('{ a(b: "é") }', 'latin1'), Buffer.from(text, 'utf16le')]) {
    const { status, stderr } = gqlImport(folder, 'expand -', { input });
    assert.equal(status, 1);
    assert.match(stderr, /<stdin>:1:\d+: .*Save the file as UTF-8/s);
  }
});

test('warnings go to standard error, and --strict makes them errors', () => {
  const folder = scratch({ 'q.graphql': '{ ...F }' });
  const lenient = gqlImport(folder, 'expand q.graphql');
  assert.deepEqual([lenient.status, lenient.stdout], [0, '{\n  ...F\n}\n']);
  assert.match(lenient.stderr, /^q\.graphql:1:3: warning UNDEFINED/);
  const strict = gqlImport(folder, 'expand q.graphql --strict');
  assert.deepEqual([strict.status, strict.stdout], [1, '']);
});

test('the shared flags reach the linker', () => {
  const folder = scratch({
    'app/q.graphql': '#import "~/f"\n{ ...F }',
    'lib/f.graphql': 'fragment F on T { a } fragment G on T { b }',
    'schema.graphql': '# import * from "types.graphql"\ntype Query { a: Int }',
    'types.graphql': 'type Spare { a: Int }',
  });
  const pruned = gqlImport(folder, 'expand app/q.graphql --alias x=y --alias ~=lib --prune').stdout;
  assert.equal(pruned, `${tidy('{ ...F } fragment F on T { a }')}\n`);
  assert.match(gqlImport(folder, 'expand app/q.graphql --alias ~=lib --root app').stderr, /error OUTSIDE_ROOT/);
  assert.doesNotMatch(gqlImport(folder, 'expand schema.graphql').stdout, /Spare/);
  assert.match(gqlImport(folder, 'expand schema.graphql --schema-mode merge').stdout, /Spare/);
});

test('--out-dir keeps the layout below the folder that the paths share', () => {
  for (const [args, expected] of [
    ['src', ['f.graphql', 'pages/q.graphql']],
    ['src/**/q.graphql', ['pages/q.graphql']],
    ['src/pages/q.graphql src/f.graphql', ['f.graphql', 'pages/q.graphql']],
    ['src/pages --format json', ['q.graphql.json']],
  ]) {
    const folder = scratch(FILES);
    assert.equal(gqlImport(folder, `expand ${args} --out-dir out`).stdout, '');
    assert.deepEqual(filesIn(path.join(folder, 'out')), expected);
  }
});

test('a file with a fault keeps its old output, and the others are written', () => {
  const folder = scratch({ ...FILES, 'src/bad.graphql': '{', 'out/bad.graphql': 'old' });
  assert.equal(gqlImport(folder, 'expand src --out-dir out').status, 1);
  assert.deepEqual([read(folder, 'out/bad.graphql'), read(folder, 'out/pages/q.graphql')], ['old', EXPANDED]);
});

test('results inside the searched folder are not expanded again', () => {
  const folder = scratch(FILES);
  for (const field of ['one', 'two']) {
    writeFiles(folder, { 'src/f.graphql': `fragment F on T { ${field} }` });
    assert.equal(gqlImport(folder, 'expand . --out-dir out').status, 0);
  }
  assert.deepEqual(filesIn(path.join(folder, 'out')), ['src/f.graphql', 'src/pages/q.graphql']);
  assert.match(read(folder, 'out/src/pages/q.graphql'), /two/);
});

test('no output replaces an input', () => {
  const files = { ...FILES, 'src/pages/f.graphql': '#import "../f.graphql"', 'q.graphql': '{ a }' };
  for (const args of [
    'src --out-dir src',
    'src --out-dir link',
    'src/pages/f.graphql --out-dir src',
    '. --out-dir src/pages',
  ]) {
    const folder = scratch(files);
    fs.symlinkSync(path.join(folder, 'src'), path.join(folder, 'link'), 'junction');
    const { status, stderr } = gqlImport(folder, `expand ${args}`);
    assert.equal(status, 2, args);
    assert.match(stderr, /is an input, and would be replaced/);
    for (const [name, text] of Object.entries(files)) assert.equal(read(folder, name), text);
  }
});

test('an output that cannot be written is named, and leaves nothing behind', () => {
  const folder = scratch({ ...FILES, out: 'a file' });
  const { status, stderr } = gqlImport(folder, 'expand src --out-dir out');
  assert.equal(status, 1);
  assert.match(stderr, /^error: Cannot write out\/f\.graphql: .*\n$/);
  assert.deepEqual(filesIn(folder), ['out', 'src/f.graphql', 'src/pages/q.graphql']);
});

test('results inside the searched folder are known again in any dialect', () => {
  const folder = scratch({ 'q.graphql': '{ a(b: {c: 1}) {} }' });
  for (let run = 0; run < 2; run++)
    assert.equal(gqlImport(folder, 'expand . --out-dir out --graphql-version 17').status, 0);
  assert.equal(read(folder, 'out/q.graphql'), '{\n  a(b: { c: 1 }) {}\n}\n');
});

test('--format js writes ES modules that stand alone, beside the files or under --out-dir', async () => {
  for (const [args, place] of [
    ['src', 'src'],
    ['src --out-dir src', 'src'],
    ['src --out-dir out', 'out'],
    ['. --out-dir src/made', 'src/made/src'],
  ]) {
    const folder = scratch({ ...FILES, 'package.json': '{ "type": "module" }' });
    for (let run = 0; run < 2; run++) assert.equal(gqlImport(folder, `expand ${args} --format js`).status, 0, args);
    const page = await import(pathToFileURL(path.join(folder, place, 'pages/q.graphql.js')));
    assert.deepEqual(Object.keys(page), ['Q', '_fragments', '_queries', 'default']);
    for (const document of [page.default, page.Q, parse(page.Q.loc.source.body)])
      assert.equal(`${print(document)}\n`, EXPANDED);
    assert.equal(gqlImport(folder, 'expand src/f.graphql --format js').stdout, read(folder, `${place}/f.graphql.js`));
  }
});

test('--format js never replaces a module that someone else wrote', () => {
  const folder = scratch({ ...FILES, 'src/f.graphql.js': 'export default 1;' });
  const { status, stderr } = gqlImport(folder, 'expand src --format js');
  assert.equal(status, 2);
  assert.match(stderr, /src\/f\.graphql\.js was not written by gql-import/);
  assert.equal(read(folder, 'src/f.graphql.js'), 'export default 1;');
});
