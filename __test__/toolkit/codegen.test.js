// __test__/hosts/codegen.js runs the real generator, which needs a newer Node.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { loadDocuments, loadDocumentsSync } = require('@graphql-tools/load');
const { print } = require('graphql');
const loader = require('graphql-import-native/codegen');
const { scratch } = require('../support/scratch.js');

const cwd = scratch({
  'outside/keel.graphql': 'fragment Keel on Boat { draught } fragment Unused on Boat { id } query NotOurs { id }',
  'parts/deck.graphql': '#import "../outside/keel"\nfragment Deck on Boat { ...Keel }',
  'parts/hull.graphql': 'scalar Date fragment Hull on Boat { length }',
  'src/a.graphql': '#import "~/deck"\n#import Hull as Shell from "~/hull"\nquery A { ...Deck ...Shell ...ByName }',
  'src/b.graphql': 'query B { ...Hull @import(from: "../parts/hull") }',
});
const names = (document) => document.definitions.map(({ name }) => name.value);
const pointers = { 'src/*': { loader, alias: { '~': 'parts' } }, parts: { loader } };

test('each definition comes once, in the file that holds it or the deepest that needs it', () => {
  const sources = Object.entries(pointers).flatMap(([pointer, own]) => loader(pointer, { cwd, ...own }, pointers));
  assert.deepEqual(
    sources.map(({ location, document }) => `${path.basename(location, '.graphql')}: ${names(document)}`),
    ['a: A,Shell', 'b: B', 'deck: Deck,Keel', 'hull: Hull'],
  );
});

test('@graphql-tools/load 8 gets them in one document', async () => {
  const options = () => ({ cwd, loaders: [], skipGraphQLImport: true });
  for (const [source] of [await loadDocuments(pointers, options()), loadDocumentsSync(pointers, options())]) {
    assert.deepEqual(names(source.document), ['A', 'Shell', 'B', 'Deck', 'Keel', 'Hull']);
    assert.doesNotMatch(print(source.document), /@import/);
  }
});

test('a glob without files is left to the generator, and a wrong option is refused', () => {
  assert.equal(loader('none/*', { cwd }).length, 0);
  assert.throws(() => loader('src/*', { cwd, alias: 'parts' }), TypeError);
  assert.throws(() => loader('src/*', { cwd, alias: { '~': 'parts' }, strict: true }), { code: 'UNDEFINED' });
});
