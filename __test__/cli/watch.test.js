const assert = require('node:assert/strict');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { setTimeout } = require('node:timers/promises');
const { startGqlImport } = require('../support/command.js');
const { scratch, writeFiles } = require('../support/scratch.js');

const PATIENT = { timeout: 120_000 };
const fragment = (field) => `fragment F on T { ${field} }`;
const importing = (from) => `#import "${from}"\nquery Q { ...F }`;

/** Resolves once the command says that it is watching. */
async function watching(t, folder, args) {
  const child = startGqlImport(folder, `expand ${args} --watch`);
  t.after(() => child.kill() && once(child, 'close'));
  let stderr = '';
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  const at = (name) => path.join(folder, name);
  const read = (name) => {
    try {
      return fs.readFileSync(at(name), 'utf8');
    } catch {
      return undefined;
    }
  };
  const until = async (condition) => {
    while (!condition()) {
      assert.equal(child.exitCode, null, stderr);
      await setTimeout(10, undefined, { signal: t.signal });
    }
  };
  const says = (text) => until(() => stderr.includes(text));
  await says('Watching for changes.');
  return {
    at,
    read,
    until,
    says,
    write: (files) => writeFiles(folder, files),
    shows: (name, word) => until(() => read(name)?.includes(word)),
  };
}

test('it follows edits, faults, and files and folders that come and go', PATIENT, async (t) => {
  const folder = scratch({ 'src/pages/q.graphql': importing('../f.graphql'), 'src/f.graphql': fragment('first') });
  const { at, read, until, says, shows, write } = await watching(t, folder, 'src --out-dir out');
  await shows('out/pages/q.graphql', 'first');
  write({ 'src/f.graphql': fragment('edited') });
  await shows('out/pages/q.graphql', 'edited');

  write({ 'src/f.graphql': `#import "../far/away/g.graphql"\n${fragment('...G')}` });
  await says('NOT_FOUND');
  assert.match(read('out/pages/q.graphql'), /query Q/);
  write({ 'far/away/g.graphql': 'fragment G on T { arrived }' });
  await shows('out/pages/q.graphql', 'arrived');

  write({ 'other/away/g.graphql': 'fragment G on T { swapped }' });
  fs.renameSync(at('far'), at('gone'));
  fs.renameSync(at('other'), at('far'));
  await shows('out/pages/q.graphql', 'swapped');

  write({ 'src/new/deep/n.graphql': '{ fresh }' });
  await shows('out/new/deep/n.graphql', 'fresh');
  fs.rmSync(at('src'), { recursive: true });
  await until(() => !read('out/new/deep/n.graphql') && !read('out/f.graphql'));
  write({ 'src/back.graphql': '{ again }' });
  await shows('out/back.graphql', 'again');
});

test('it follows the graphql-config file, through a mistake in it too', PATIENT, async (t) => {
  const config = (to) => `export default { documents: 'src', extensions: { import: { alias: { '~': '${to}' } } } };`;
  const folder = scratch({
    'graphql.config.mjs': config('v1'),
    'src/q.graphql': importing('~/f'),
    'v1/f.graphql': fragment('one'),
    'v2/f.graphql': fragment('two'),
  });
  const { says, shows, write } = await watching(t, folder, '--format js');
  await shows('src/q.graphql.js', '{one}');
  write({ 'graphql.config.mjs': 'export default {' });
  await says('Cannot read graphql.config.mjs');
  write({ 'graphql.config.mjs': config('v2') });
  await shows('src/q.graphql.js', '{two}');
});
