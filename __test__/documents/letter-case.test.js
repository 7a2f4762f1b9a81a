// On Windows and macOS, one file has many spellings.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { expandSync } = require('../..');
const { whereCaseIsIgnored } = require('../support/platform.js');
const { project } = require('../support/project.js');

const FILES = {
  entry: '#import "./parts/Hull"\n#import "./PARTS/hull.GRAPHQL"\n#import "./ENTRY"\nquery Harbour { ...Hull }',
  'parts/Hull': 'fragment Hull on Boat { length }',
};
const names = ({ document }) => document.definitions.map((definition) => definition.name.value);

test('a file that is spelt in two letter cases is one file, under the name that it has', whereCaseIsIgnored, () => {
  const { at, expand } = project(FILES);
  for (const resolver of [undefined, () => undefined]) {
    const result = expand({ resolver, strict: true });
    assert.deepEqual([names(result), result.dependencies], [['Harbour', 'Hull'], [at('parts/Hull')]]);
  }
});

test('the entry and the root may be spelt in another case too', whereCaseIsIgnored, () => {
  const { at, entry, folder } = project(FILES);
  const result = expandSync(entry.toUpperCase(), { root: folder.toLowerCase() });
  assert.deepEqual([names(result), result.dependencies], [['Harbour', 'Hull'], [at('parts/Hull')]]);
});

test('elsewhere, two spellings are two files', { skip: !whereCaseIsIgnored.skip && 'case is ignored here' }, () => {
  const { expand } = project({
    entry: '#import "./a"\n#import "./A"\nquery Q { ...Small ...Large }',
    a: 'fragment Small on T { a }',
    A: 'fragment Large on T { a }',
  });
  assert.deepEqual(names(expand()), ['Q', 'Small', 'Large']);
});
