// A graphql-config file with several projects, and the settings beside a pointer.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { check, gqlImport, withLockedFolders } = require('../support/command.js');
const { withLinks } = require('../support/platform.js');
const { scratch } = require('../support/scratch.js');

const configured = (config, files) => scratch({ '.graphqlrc.json': JSON.stringify(config), ...files });
const has = (folder, name) => fs.existsSync(path.join(folder, name));

const TWO = {
  'shop.graphql': 'type Query { price: Int }',
  'cms.graphql': 'type Query { page: Int }',
  'shop/a.graphql': 'query A { price page }',
  'cms/b.graphql': 'query B { price page }',
};
const PROJECTS = {
  default: { schema: 'shop.graphql', documents: 'shop/*.graphql' },
  cms: { schema: 'cms.graphql', documents: 'cms/*.graphql' },
};

test('each project is checked against its own schema, and so is a file that is named', () => {
  const folder = configured({ projects: PROJECTS }, TWO);
  const [inCms, inShop] = ['VALIDATION cms/b.graphql:1:11', 'VALIDATION shop/a.graphql:1:17'];
  for (const args of ['--strict', 'cms shop', 'cms/b.graphql shop/a.graphql'])
    assert.deepEqual(check(folder, args), [inCms, inShop], args);
  assert.deepEqual(check(folder, 'cms/b.graphql'), [inCms]);
  assert.deepEqual(check(folder, 'cms/b.graphql --project default'), ['VALIDATION cms/b.graphql:1:17']);
});

test('a command with one output takes the default project, and says so', () => {
  const { stdout, stderr } = gqlImport(configured({ projects: PROJECTS }, TWO), 'persist');
  assert.deepEqual(
    JSON.parse(stdout).operations.map(({ name }) => name),
    ['A'],
  );
  assert.match(stderr, /Taking the project "default"/);
});

test('options beside the projects hold for each, and strict for its own project alone', () => {
  const files = { 'parts/hull.graphql': 'fragment Hull on Boat { id }' };
  for (const name of ['a', 'b']) files[`${name}/q.graphql`] = '#import "~/hull"\n{ id }';
  const projects = { a: { documents: 'a' }, b: { documents: 'b', extensions: { import: { strict: true } } } };
  const folder = configured({ projects, extensions: { import: { alias: { '~': 'parts' } } } }, files);
  assert.deepEqual(gqlImport(folder, 'check').stdout.match(/^\w.q\.graphql:1:\d+: \w+ \w+/gm), [
    `${path.join('a', 'q.graphql')}:1:1: warning UNUSED_IMPORT`,
    `${path.join('b', 'q.graphql')}:1:1: error UNUSED_IMPORT`,
  ]);
});

test('with paths, a file that cannot be used is only a warning', () => {
  for (const text of [
    'documents: [src',
    'extensions: { import: { limits: { fileBytes: 10MB } } }',
    'schema: gone.json',
  ]) {
    const folder = scratch({ '.graphqlrc.yml': text, 'q.graphql': '{ a }' });
    const { status, stderr } = gqlImport(folder, 'check q.graphql --strict');
    assert.equal(status, 0, stderr);
    assert.match(stderr, /^warning: .*\.graphqlrc\.yml.*Going on without/);
    assert.equal(gqlImport(folder, 'check q.graphql --no-config').stderr, '');
    assert.equal(gqlImport(folder, 'check').status, 2);
  }
});

test('noRequire runs no code, and without it a file with no template is run after what it requires', () => {
  const files = {
    'server/types.js': 'exports.typeDefs = /* GraphQL */ `type Query { tide: Int }`;',
    'server/main.js': 'require("fs").writeFileSync("ran", ""); exports.typeDefs = global.more;',
    'setup.js': 'global.more = "extend type Query { wind: Int }";',
    'q.graphql': '{ tide wind }',
  };
  const withSettings = (settings) => configured({ schema: { 'server/*.js': settings }, documents: 'q.graphql' }, files);
  const [refused, allowed] = [{ noRequire: true }, { require: './setup.js' }].map(withSettings);
  assert.deepEqual([check(refused, '--strict'), has(refused, 'ran')], [['VALIDATION q.graphql:1:8'], false]);
  assert.deepEqual([check(allowed, '--strict'), has(allowed, 'ran')], [[], true]);
});

test('a setting that has no effect, and a block in the wrong place, are named', () => {
  const config = { documents: { '*.graphql': { assumeValid: true } }, extensions: { imports: {} } };
  const { status, stderr } = gqlImport(configured(config, { 'q.graphql': '{ a }' }), 'check');
  assert.equal(status, 0);
  assert.match(stderr, /"extensions\.imports" is not read.*"assumeValid" beside "\*\.graphql" has no effect/s);
  const wrong = gqlImport(configured({ documents: { '*.graphql': { ignore: 3 } } }), 'check');
  assert.deepEqual([wrong.status, /"ignore" beside .* must be one or more strings\.\n$/.test(wrong.stderr)], [2, true]);
});

test('an old file takes values from the environment', () => {
  const text = JSON.stringify({ schemaPath: `\${env:SCHEMA}`, includes: ['shop/*.graphql'] });
  const folder = scratch({ ...TWO, '.graphqlconfig': text });
  assert.match(gqlImport(folder, 'check', { env: { SCHEMA: 'cms.graphql' } }).stdout, /a\.graphql:1:11: error/);
});

test('a schema is read even if git ignores it, and one glob among several may match nothing', () => {
  const files = { '.gitignore': 'made/', 'made/s.graphql': 'type Query { tide: Int }', 'q.graphql': '{ tide wind }' };
  const folder = configured({ schema: ['**/s.graphql', 'local/*.graphql'], documents: ['*.graphql', '*.gql'] }, files);
  for (const args of ['--strict', 'q.graphql --no-config --schema **/s.graphql'])
    assert.deepEqual(check(folder, args), ['VALIDATION q.graphql:1:8']);
});

test('files of the schema among the documents are checked as its parts', () => {
  const files = { 'g/s/a.graphqls': 'type Query { boat: Boat }', 'g/s/b.graphqls': 'type Boat { id: ID }' };
  assert.deepEqual(check(scratch(files), 'g --schema g/s'), []);
  assert.deepEqual(check(scratch(files), 'g'), ['UNDEFINED g/s/a.graphqls:1:20']);
});

test('the same fault in two files is two findings', () => {
  const text = 'fragment A on T { ...B }\nfragment B on T { ...A }';
  assert.deepEqual(
    check(scratch({ 'a.graphql': text, 'b.graphql': text })).map((finding) => finding.split(':')[0]),
    ['SPREAD_CYCLE a.graphql', 'SPREAD_CYCLE b.graphql'],
  );
});

test('a folder that cannot be listed, and a broken link, are warnings', withLinks, () => {
  const folder = scratch({ 'src/q.graphql': '{ a }', 'src/locked/r.graphql': '{ b }' });
  fs.symlinkSync('gone.graphql', path.join(folder, 'src/link.graphql'));
  const { status, stdout } = gqlImport(folder, 'check src', withLockedFolders());
  assert.equal(status, 0);
  assert.match(stdout, /^src\/link\.graphql.* warning UNREADABLE.*^src\/locked.* warning UNREADABLE.*permission/ms);
});
