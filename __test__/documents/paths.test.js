const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { names } = require('../support/documents.js');
const { withLinks } = require('../support/platform.js');
const { failure, project } = require('../support/project.js');

const fragment = (name) => `fragment ${name} on T { id }`;
const found = (specifier, files, options = () => ({})) => {
  const { expand, folder } = project({ 'src/entry': `#import "${specifier}"`, ...files });
  return names(expand(options(folder)).document).join();
};
// Making a link needs a privilege there.

test('a path is tried as written, then with each extension', () => {
  assert.equal(found('./a', { 'src/a.gql': fragment('Gql'), 'src/a.graphql': fragment('Graphql') }), 'Graphql');
  assert.equal(found('./a', { 'src/a.graphqls': fragment('File'), 'src/a/b': '' }), 'File');
  assert.equal(found('./a.txt', { 'src/a.txt': fragment('Text'), 'src/a.txt.graphql': fragment('Longer') }), 'Text');
  assert.equal(found('..\\lib\\a', { 'lib/a': fragment('A') }), 'A');
});

test('a folder means its index file, after every file of that name', () => {
  assert.equal(found('./a', { 'src/a/index.gql': fragment('Index') }), 'Index');
  assert.equal(found('./a/', { 'src/a/index': fragment('Index') }), 'Index');
  assert.equal(found('./a', { 'src/a/index': fragment('Index'), 'src/a.graphqls': fragment('File') }), 'File');
  assert.equal(
    found('p', {
      'node_modules/p/package.json': '{ "main": "index.js" }',
      'node_modules/p/index.js': '',
      'node_modules/p/index': fragment('Packaged'),
    }),
    'Packaged',
  );
  assert.match(failure('UNREADABLE', () => found('./a', { 'src/a/b': '' })).message, /needs an index\.graphql/);
});

test('an import of a script says why that cannot work, and what to do', () => {
  const files = {
    'src/a.ts': 'export default gql`fragment A on T { id }`;',
    'node_modules/p/index.js': '',
    'node_modules/p/package.json': '{ "main": "index.js" }',
  };
  for (const [to, code] of [
    ['./a.ts', 'SYNTAX'],
    ['./a', 'NOT_FOUND'],
    ['p', 'NOT_FOUND'],
  ]) {
    const { message, file } = failure(code, () => found(to, files));
    assert.match(message, /cannot read a script\. Move its GraphQL into a \.graphql file/);
    assert.equal(path.basename(file), 'entry.graphql');
  }
});

test('the first match wins: alias, tsconfig, sibling, package', () => {
  const places = ['aliased/a', 'mapped/a', 'src/parts/a', 'node_modules/parts/a'];
  const options = (folder) => ({
    alias: { parts: path.join(folder, 'aliased') },
    tsconfig: path.join(folder, 'tsconfig.json'),
  });
  const config = {
    'tsconfig.json': '\ufeff{ "extends": "./base.json", /* a comment */ }',
    'base.json': '{ "compilerOptions": { "paths": { "parts/*": ["./none/*", "./mapped/*"] } } }',
  };
  for (let first = 0; first < places.length; first++) {
    const files = Object.fromEntries(places.map((place, i) => [place, fragment(`F${i}`)]).slice(first));
    assert.equal(found('parts/a', { ...config, ...files }, options), `F${first}`);
    assert.equal(found('require:parts/a', { ...config, ...files }, options), 'F3');
  }
});

test('an alias covers whole segments, and the longest key comes first', () => {
  const files = { 'one/b/a': fragment('Short'), 'two/a': fragment('Long'), 'one/bx/a': fragment('Other') };
  const options = (folder) => ({
    alias: { '~': path.join(folder, 'one'), '~/b': path.relative('.', path.join(folder, 'two')) },
  });
  assert.equal(found('~/b/a', files, options), 'Long');
  assert.equal(found('~/bx/a', files, options), 'Other');
});

test('packages resolve through exports and imports, with or without an extension', () => {
  const files = {
    'package.json': '{ "imports": { "#parts/*": "./lib/*" } }',
    'lib/a': fragment('Own'),
    'node_modules/p/package.json':
      '{ "exports": { ".": "./index.js", "./*.graphql": { "graphql": "./gql/*.graphql" } } }',
    'node_modules/p/index.js': '',
    'node_modules/p/gql/a': fragment('Exported'),
  };
  assert.equal(found('#parts/a', files), 'Own');
  assert.equal(found('p/a', files), 'Exported');
  assert.match(failure('NOT_FOUND', () => found('p/gql/a.gql', files)).message, /not exported/);
  assert.match(failure('NOT_FOUND', () => found('p', files)).message, /index\.js, which is not GraphQL/);
  assert.match(failure('NOT_FOUND', () => found('https://example.com/a.graphql', files)).message, /never fetches/);
});

test('a tsconfig that is missing or broken is named', () => {
  const options = (folder) => ({ tsconfig: path.join(folder, 'tsconfig.json') });
  assert.match(failure('NOT_FOUND', () => found('~/a', {}, options)).message, /tsconfig\.json/);
  assert.match(
    failure('UNREADABLE', () => found('~/a', { 'tsconfig.json': '{ nope' }, options)).message,
    /tsconfig\.json/,
  );
});

test('one file reached by several spellings is one file', withLinks, () => {
  const { expand, folder, at } = project({
    entry: '#import "./lib/a"\n#import "lib/../lib/a.graphql"\n#import "./folder/a"\n#import "./file"',
    'lib/a': `#import "./self/a"\n${fragment('A')}`,
  });
  fs.symlinkSync('lib', path.join(folder, 'folder'));
  fs.symlinkSync('.', path.join(folder, 'lib/self'));
  fs.symlinkSync(at('lib/a'), at('file'));
  assert.deepEqual(expand().dependencies, [at('lib/a')]);
});

test("a linked file's imports start from its real place, and else from the link", withLinks, () => {
  const { expand, at } = project({
    entry: '#import "./link"',
    'lib/real': '#import "./both"\n#import "./beside"',
    'lib/both': fragment('Real'),
    both: fragment('Decoy'),
    beside: fragment('Beside'),
  });
  fs.symlinkSync(at('lib/real'), at('link'));
  assert.deepEqual(names(expand().document), ['Real', 'Beside']);
});

test('root refuses what is outside it, through links and resolvers too', withLinks, () => {
  const { expand, folder, at } = project({ 'app/entry': '', 'app/a': fragment('A'), 'apple/secret': 'not GraphQL' });
  fs.symlinkSync(at('apple/secret'), at('app/link'));
  fs.symlinkSync('app', path.join(folder, 'root'));
  const root = path.join(folder, 'root');
  assert.deepEqual(names(expand({ root, source: '#import "./a"' }).document), ['A']);
  for (const target of ['../apple/secret', './link', at('apple/secret')]) {
    const error = failure('OUTSIDE_ROOT', () => expand({ root, source: `#import "${target}"` }));
    assert.doesNotMatch(error.message, /not GraphQL/);
  }
  for (const source of [undefined, fragment('B')]) {
    failure('OUTSIDE_ROOT', () =>
      expand({ root, source: '#import "x"', resolver: () => ({ path: at('apple/secret'), source }) }),
    );
  }
  failure('OUTSIDE_ROOT', () => expand({ root: path.join(folder, 'apple') }));
});
