const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { test } = require('node:test');
const { expand, expandAll, expandSync } = require('../..');
const { withLinks } = require('../support/platform.js');
const { failure, project } = require('../support/project.js');

test('an error has its place, its line with a caret, the cure and the imports that led there', () => {
  const { expand, at } = project({
    entry: '\n#import "./deck"',
    deck: '#import "./hull"\n  #import "./sunk.graphql"',
    hull: '',
  });
  const error = failure('NOT_FOUND', expand);
  const lines = [
    `${at('deck')}:2:3: Cannot find "./sunk.graphql".`,
    '  2 |   #import "./sunk.graphql"',
    '    |   ^',
    `There is no file at ${at('sunk')}. Check the path.`,
    `  imported from ${at('entry')}:2`,
  ];
  assert.equal(error.message, lines.join('\n'));
  assert.deepEqual([error.name, error.file, error.line, error.column], ['GraphQLImportError', at('deck'), 2, 3]);
  assert.deepEqual(error.importChain, [at('entry'), at('deck')]);
  assert.deepEqual(
    error.dependencies.filter((file) => file.endsWith('.graphql')),
    [at('deck'), at('hull'), at('sunk')],
  );
});

test('a syntax error in an imported file stands in that file, and the other imports are still listed', () => {
  const { expand, at } = project({ entry: '#import "./a"\n#import "./b"', a: 'fragment A on T {\n  a(b: )\n}', b: '' });
  const error = failure('SYNTAX', expand);
  assert.deepEqual([error.file, error.locations], [at('a'), [{ line: 2, column: 8 }]]);
  assert.match(error.message, /Expected a value, found "\)"/);
  assert.ok(error.dependencies.includes(at('a')) && error.dependencies.includes(at('b')));
});

test("users' text cannot steer a terminal, and a long line is cut", () => {
  const { message } = failure(
    'NOT_FOUND',
    project({ entry: `{ ${'a '.repeat(5000)}} #import "./\x1b[2J\u202e"` }).expand,
  );
  assert.ok(!message.includes('\x1b') && !message.includes('\u202e'));
  assert.ok(message.length < 1000);
});

test('an entry that is missing or a folder is named', () => {
  const { folder, at } = project({ entry: '#import "./parts"', 'parts/a': '' });
  assert.deepEqual(failure('NOT_FOUND', () => expandSync(at('none'))).dependencies, [at('none')]);
  failure('NOT_FOUND', () => expandSync('a\0b.graphql'));
  assert.equal(failure('UNREADABLE', () => expandSync(folder)).file, folder);
  assert.match(failure('UNREADABLE', () => expandSync(at('entry'))).message, /is a folder/);
});

test('a pipe, a device and a loop of links are refused at once', withLinks, () => {
  const { expand, at } = project({ entry: '' });
  execFileSync('mkfifo', [at('pipe')]);
  fs.symlinkSync(at('loop'), at('loop'));
  for (const target of ['./pipe', '/dev/zero', '/dev/null', '/dev/urandom', './loop'])
    failure('UNREADABLE', () => expand({ source: `#import "${target}"` }));
});

test('a wrong argument is a TypeError', async () => {
  const wrong = [
    null,
    'x',
    { source: 1 },
    { alias: { a: 1 } },
    { onConflict: 'last' },
    { schemaMode: 'all' },
    { resolver: {} },
    { prune: 1 },
    { limits: { files: 0 } },
    { limits: { nesting: NaN } },
  ];
  for (const options of wrong) {
    assert.throws(() => expandSync('a.graphql', options), TypeError);
    await assert.rejects(expand('a.graphql', options), TypeError);
  }
  for (const path of [undefined, '', 1]) assert.throws(() => expandSync(path), TypeError);
  await assert.rejects(expandAll('a.graphql'), TypeError);
  await assert.rejects(expandAll([1]), TypeError);
  await assert.rejects(expandAll(['a.graphql'], { source: '{ a }' }), TypeError);
});
