// `--remove-unused` plans one project at a time, and keeps what the files outside that plan may need.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { gqlImport, withLockedFolders } = require('../support/command.js');
const { withLinks } = require('../support/platform.js');
const { scratch } = require('../support/scratch.js');

const DECK = '#import "./hull.graphql"\nfragment Deck on T { id }\n';
const MAST = 'fragment Mast on T { id }\n';
const PARTS = {
  'a/deck.graphql': DECK,
  'a/hull.graphql': 'fragment Hull on T { id }\n',
  'a/mast.graphql': `#import "./sail.graphql"\n${MAST}`,
  'a/sail.graphql': 'fragment Sail on T { id }\n',
};
const PROJECTS = { projects: { a: { documents: 'a' }, b: { documents: 'b' } } };

const configured = (config, files) => scratch({ '.graphqlrc.json': JSON.stringify(config), ...PARTS, ...files });
const read = (folder, name) => fs.readFileSync(path.join(folder, name), 'utf8');

/** The import of Hull stays, and `why` is the cure in its warning, with and without --fix. */
function assertKept(folder, paths, why, options) {
  for (const flags of [[], ['--fix', '--remove-unused']]) {
    const { stdout } = gqlImport(folder, ['check', ...paths, ...flags], options);
    assert.equal(read(folder, 'a/deck.graphql'), DECK);
    assert.match(/deck\.graphql:1:1: warning UNUSED_IMPORT.*\n.*\n.*\n(.*)/.exec(stdout)[1], why);
  }
}

for (const [about, files] of [
  ['a forgotten alias', { 'b/q.graphql': '#import "~/deck.graphql"\n{ ...Hull }' }],
  [
    'conflict markers',
    { 'b/q.graphql': '<<<<<<< ours\n#import "../a/deck.graphql"\n{ ...Hull }\n=======\n>>>>>>> it' },
  ],
  [
    'a failed import of a fragment that borrows',
    {
      'b/q.graphql': '#import "~/deck"\n#import "~/keel"\n{ ...Keel }',
      'b/keel.graphql': 'fragment Keel on T { ...Hull }',
    },
  ],
]) {
  test(`what a file with ${about} in another project may need stays, and the rest goes`, () => {
    for (const paths of [[], ['b', 'a']]) {
      const folder = configured(PROJECTS, files);
      assertKept(folder, paths, /may need it\. First mend b.q\.graphql\./);
      assert.equal(read(folder, 'a/mast.graphql'), MAST);
    }
  });
}

test('a file of another project that has no text may need anything', () => {
  const folder = configured(PROJECTS, { 'b/q.graphql': Buffer.from('{ id }', 'utf16le') });
  assertKept(folder, [], /First mend b.q\.graphql\./);
  assert.equal(read(folder, 'a/mast.graphql'), PARTS['a/mast.graphql']);
});

test('a doubt that the same run mends in a later project holds nothing back', () => {
  const files = {
    'b/q.graphql': '#import "./own.graphql"\n{ ...Hull }',
    'b/moved/own.graphql': PARTS['a/hull.graphql'],
  };
  const folder = configured(PROJECTS, files);
  gqlImport(folder, 'check --fix --remove-unused');
  assert.equal(read(folder, 'a/deck.graphql'), 'fragment Deck on T { id }\n');
});

test('nothing is removed while a folder cannot be listed, even if that is all of its project', () => {
  const files = { 'b/locked/q.graphql': '#import "../../a/deck.graphql"\n{ ...Hull }' };
  for (const paths of [[], ['.'], ['.', '--no-config']])
    assertKept(configured(PROJECTS, files), paths, /First mend b.locked\./, withLockedFolders());
});

test('nothing is removed while a link leads nowhere, unless it is left out', withLinks, () => {
  const folder = scratch(PARTS);
  fs.symlinkSync('gone.graphql', path.join(folder, 'a/q.graphql'));
  assertKept(folder, ['a'], /First mend a.q\.graphql\./);
  gqlImport(folder, 'check a !a/q.graphql --fix --remove-unused');
  assert.equal(read(folder, 'a/mast.graphql'), MAST);
});

for (const [about, text, why] of [
  ['needs', '#import "../deck.graphql"\n{ ...Hull }', /a file that \.graphqlrc\.json excludes may need it/],
  ['with an error may need', '#import "~/deck.graphql"\n{ ...Hull }', /First mend a.old.q\.graphql\./],
]) {
  test(`what an excluded file ${about} stays, and the rest goes`, () => {
    for (const paths of [['a'], ['a/*.graphql', 'a/old/q.graphql']]) {
      const folder = configured({ exclude: 'a/old' }, { 'a/old/q.graphql': text });
      assertKept(folder, paths, why);
      assert.deepEqual([read(folder, 'a/mast.graphql'), read(folder, 'a/old/q.graphql')], [MAST, text]);
    }
  });
}
