// How the command splits its arguments, finds its code, and keeps that compiled.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { parseArgs } = require('node:util');
const { tokenize } = require('../../dist/cli/tokens.js');
const { gqlImport } = require('../support/command.js');
const { seeded } = require('../support/random.js');
const { scratch } = require('../support/scratch.js');

test("random command lines are split as by Node's parseArgs", () => {
  const known = { out: { value: 'FILE' }, fix: {}, help: { short: 'h' }, version: { short: 'v' } };
  const options = {
    out: { type: 'string' },
    fix: { type: 'boolean' },
    help: { type: 'boolean', short: 'h' },
    version: { type: 'boolean', short: 'v' },
  };
  const pieces = '--out --out=a=b --out= --fix --fix=1 --other --toString --=x --- -- - -h -hv -x -hx a --out=--'.split(
    ' ',
  );
  const random = seeded(1);
  for (let round = 0; round < 2000; round++) {
    const args = Array.from({ length: random.below(6) }, () => random.pick([...pieces, '']));
    const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
    const flags = tokens
      .filter(({ kind }) => kind === 'option')
      .map(({ name, rawName, value, inlineValue }) => ({ name, rawName, value, isInline: inlineValue === true }));
    assert.deepEqual(tokenize(args, known), { flags, words: positionals }, JSON.stringify(args));
  }
});

test('the command is the first word, wherever the flags stand and whatever their values are', () => {
  const root = scratch({ 'a.graphql': 'query A { a }', types: 'type Query { a: Int }' });
  assert.equal(gqlImport(root, '--schema types check a.graphql').stdout, 'Checked 1 file: no problems.\n');
  assert.equal(gqlImport(root, '-- expand a.graphql').stdout, 'query A {\n  a\n}\n');
  for (const word of ['CHECK', '../main', 'constructor'])
    assert.match(gqlImport(root, [word, 'a.graphql']).stderr, /is not a command/);
});

/** Node 20 has no folder for compiled code, so each run is given one. */
function withCache(files) {
  const root = scratch({
    'folder.js': "require('node:module').getCompileCacheDir = () => require('node:path').resolve('cache');",
    ...files,
  });
  const folder = path.join(root, 'cache');
  fs.mkdirSync(folder);
  const stored = () => fs.readdirSync(folder).map((name) => path.join(folder, name));
  return { root, folder, stored, env: { NODE_OPTIONS: '--require ./folder.js' } };
}

test("a command's code is kept after its first good runs, and then only used", () => {
  const { root, stored, env } = withCache({ 'a.graphql': 'query A { a }' });
  for (const args of ['check --help', 'check --nothing', 'check b.graphql']) gqlImport(root, args, { env });
  assert.deepEqual(stored(), []);
  const [first] = [1, 2, 3].map(() => gqlImport(root, 'check a.graphql', { env }));
  const inodes = () => stored().map((file) => fs.statSync(file).ino);
  const before = inodes();
  assert.equal(before.length, 1);
  assert.deepEqual(gqlImport(root, 'check a.graphql', { env }), first);
  assert.deepEqual(inodes(), before);
});

test('compiled code is never stale, and a cache that cannot be used does no harm', () => {
  const { root, folder, stored, env } = withCache({ 'word.js': "module.exports = () => 'old';" });
  const script = `const { loadCached } = require(${JSON.stringify(require.resolve('../../dist/cli/code-cache.js'))});
    const loaded = loadCached(require('node:path').resolve('word.js'));
    process.stdout.write(loaded.exports());
    loaded.save();`;
  const run = (...flags) => {
    const settings = { cwd: root, env: { ...process.env, ...env }, encoding: 'utf8' };
    const { stdout, stderr } = spawnSync(process.execPath, [...flags, '-e', script], settings);
    return stdout + stderr;
  };
  assert.equal(run(), 'old');
  fs.writeFileSync(path.join(root, 'word.js'), "module.exports = () => 'new';");
  assert.equal(run(), 'new');
  assert.equal(run('--no-lazy'), 'new');
  fs.truncateSync(stored()[0], 40);
  assert.equal(run(), 'new');
  assert.ok(fs.statSync(stored()[0]).size > 40);
  fs.rmSync(folder, { recursive: true });
  assert.equal(run(), 'new');
});
