const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { resolver } = require('../..');
const { check } = require('../support/command.js');
const { names } = require('../support/documents.js');
const { withAnyName, withLinks } = require('../support/platform.js');
const { codes, failure, project } = require('../support/project.js');

const fragment = (name) => `fragment ${name} on T { id }`;

/** A project of empty files. `matched` gives those that an import brings, in order. */
function places(list, more) {
  const made = project({ entry: '', ...Object.fromEntries(list.split(' ').map((place) => [place, ''])), ...more });
  const shown = (file) => path.relative(made.folder, file).replaceAll(path.sep, '/').replace('.graphql', '');
  const matched = (to, options) =>
    made
      .expand({ ...options, source: `#import "${to}"` })
      .dependencies.map(shown)
      .join(' ');
  return { ...made, matched };
}

test('matches come in the byte order of their paths, without the importer', () => {
  const { matched } = places('p/b p/a/z p/a-b p/B.gql p/é p/a p/c.gqls p/a/b/c p/d.ts');
  assert.equal(matched('./p/*'), 'p/B.gql p/a-b p/a p/b p/c.gqls p/é');
  assert.equal(matched('./p/**/*.graphql'), 'p/a-b p/a p/a/b/c p/a/z p/b p/é');
  assert.equal(matched('.\\*\\a\\**'), 'p/a/b/c p/a/z');
  assert.equal(matched('**/a*'), 'p/a-b p/a');
  assert.match(failure('NOT_FOUND', () => matched('./*.graphql')).message, /No GraphQL file matches "\.\/\*\.graphql"/);
});

test('only stars are wildcards; hidden names and node_modules must be spelt out', () => {
  const { matched } = places('(shop)/[id]/a (shop)/i/a p/a p/._a.graphql p/.old/a p/node_modules/q/a');
  assert.equal(matched('./(shop)/[id]/*.graphql'), '(shop)/[id]/a');
  assert.equal(matched('./p/**'), 'p/a');
  assert.equal(matched('./p/.*/*'), 'p/.old/a');
  assert.equal(matched('./**/node_modules/*/a'), 'p/node_modules/q/a');
});

test('the fixed folders are found by every rule for paths', () => {
  const { matched, folder } = places('lib/a lib/b node_modules/p/gql/a node_modules/@s/one/a node_modules/@s/two/a', {
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    'package.json': '{ "imports": { "#own/*": "./lib/*" } }',
    'node_modules/p/package.json': '{ "exports": { "./*.graphql": "./gql/*.graphql" } }',
  });
  const glob = path.join(folder, 'lib/*.graphql');
  for (const to of ['~/*.graphql', '@/lib/*', '#own/*.graphql', glob]) {
    assert.equal(matched(to, { alias: { '~': path.join(folder, 'lib') } }), 'lib/a lib/b', to);
  }
  assert.equal(matched('anything', { resolver: () => ({ path: glob }) }), 'lib/a lib/b');
  assert.equal(matched('p/*.graphql'), 'node_modules/p/gql/a');
  assert.equal(matched('require:@s/*/a.graphql'), 'node_modules/@s/one/a node_modules/@s/two/a');
});

test('a file or a folder that really has a star in its name is no glob', withAnyName, () => {
  const { matched } = places('p/* p/a s*r/a sour/a');
  assert.equal(matched('./p/*.graphql'), 'p/*');
  assert.equal(matched('./s*r/*.graphql'), 's*r/a');
});

test('names are looked up in all the matches together', () => {
  const { expand, folder } = project({
    entry: '#import B, A as Z from "./p/*"\n{ ...B ...Z }',
    'p/a': fragment('A'),
    'p/b': fragment('B'),
    'p/c': fragment('C'),
  });
  assert.deepEqual([names(expand().document).slice(1), codes(expand()), check(folder)], [['Z', 'B'], [], []]);
  assert.deepEqual(codes(expand({ source: '#import A, Absent from "./p/*"' })), ['UNKNOWN_NAME']);
});

test('root fields and types are looked up in all the matches together', () => {
  const { expand } = project({
    entry: '# import Query.*, Dock from "./p/*.graphql"',
    'p/a': 'type Query { boats: [Boat] }',
    'p/b': 'type Boat { id: ID } type Dock { id: ID }',
    'p/c': 'type Query { tide: Int } type Hidden { id: ID }',
  });
  const { text, warnings } = expand();
  assert.deepEqual(
    [text.match(/boats|tide|type \w+/g).sort(), warnings],
    [['boats', 'tide', 'type Boat', 'type Dock', 'type Query'], []],
  );
});

test('a loop of links ends, and a link to nothing is an error', withLinks, () => {
  const { matched, folder, at } = places('p/a p/q/b other/c');
  for (const [link, target] of Object.entries({
    'p/q/up': '..',
    'p/self': '.',
    'p/z': '../other',
    'other/back': '../p',
  })) {
    fs.symlinkSync(target, path.join(folder, link));
  }
  assert.equal(matched('./p/**/*.graphql'), 'p/a p/q/b other/c');
  fs.symlinkSync('gone.graphql', at('p/dangling'));
  assert.match(failure('NOT_FOUND', () => matched('./p/*.graphql')).message, /dangling/);
});

test('root and limits.files hold', withLinks, () => {
  const { matched, folder } = places('p/a p/b p/c');
  assert.equal(matched('./p/*', { root: folder, limits: { files: 4 } }), 'p/a p/b p/c');
  for (const files of [2, 3]) failure('LIMIT', () => matched('./p/*', { limits: { files } }));
  const outside = places('secret');
  fs.symlinkSync(outside.folder, path.join(folder, 'p/out'));
  for (const to of ['./p/**/*', `${outside.folder}/*`]) {
    assert.doesNotMatch(failure('OUTSIDE_ROOT', () => matched(to, { root: folder })).message, /secret/);
  }
});

test('every folder that was listed is an input, and so is one that is not there yet', () => {
  const { expand, folder } = places('p/a p/q/b.ts');
  const { inputs } = expand({ source: '#import "./p/**/*.graphql"' });
  for (const name of ['p', 'p/q']) assert.ok(inputs.includes(path.join(folder, name)), name);
  const error = failure('NOT_FOUND', () => expand({ source: '#import "./new/*.graphql"' }));
  assert.ok(error.inputs.includes(path.join(folder, 'new')));
  assert.deepEqual(
    [...inputs, ...error.inputs].filter((input) => input.includes('*')),
    [],
  );
});

test('the function that parses one file refuses a glob', async () => {
  await assert.rejects(resolver(places('p/a').entry, './p/*'), { code: 'BAD_IMPORT', message: /is a glob/ });
});
