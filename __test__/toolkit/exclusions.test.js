const { fieldsOf, toolkit } = require('./support.js');
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { scratch } = require('../support/scratch.js');

const MUST_NOT_RUN = 'throw new Error("It was run")';
const cwd = scratch({
  'api/public.graphql': 'type Query { tide: Int }',
  'api/staff/wages.graphql': 'type Query { wages: Int }',
  'api/staff/reset.js': MUST_NOT_RUN,
  'scripts/reset.js': MUST_NOT_RUN,
  'reset.js': MUST_NOT_RUN,
});

const PATTERNS = [
  'api/staff',
  './api/staff/',
  path.join(cwd, 'api/staff'),
  `${cwd}/api/staff/*`,
  'api/staff/*',
  'api/staff/**',
  '*/staff',
  '**/staff',
  '**/staff/**',
  '**/{wages,reset}.*',
  'api/!(public.graphql)',
];
const FORMS = {
  '!pattern': (pattern) => [[`!${pattern}`]],
  '!(pattern)': (pattern) => [[`!(${pattern})`]],
  '!(other|pattern)': (pattern) => [[`!(other.graphql|${pattern})`]],
  '{ "!pattern": {} }': (pattern) => [[{ [`!${pattern}`]: {} }]],
  ignore: (pattern) => [[], pattern],
  'ignore with !': (pattern) => [[], [`!${pattern}`]],
};
const NAMED = ['api/public.graphql', 'api/staff/wages.graphql', 'api/staff/reset.js'];
const POINTERS = [['api/**'], [`${cwd}/api/**/*`], ['api/*.graphql', 'api/staff/*'], NAMED];

for (const [name, form] of Object.entries(FORMS)) {
  test(`${name} leaves files out of every kind of pointer, and runs none`, async () => {
    for (const pattern of PATTERNS) {
      const [exclusions, ignore] = form(pattern);
      const withOwnOptions = [{ '**': { cwd: path.join(cwd, 'api') } }];
      for (const pointers of [...POINTERS, withOwnOptions]) {
        const schema = toolkit.loadSchemaSync([...exclusions, ...pointers], { cwd, ignore });
        assert.deepEqual(fieldsOf(schema, 'Query'), ['tide'], `${pattern} ${pointers}`);
      }
      assert.equal((await toolkit.loadTypedefs(['api/**', ...exclusions], { cwd, ignore })).length, 1, pattern);
      for (const pointers of exclusions.some((one) => typeof one !== 'string') ? [] : [...POINTERS, ['api']]) {
        const args = [[...pointers, ...exclusions], { globOptions: { cwd, ignore } }];
        assert.deepEqual(toolkit.loadSchemaFiles(...args), ['type Query { tide: Int }'], `${pattern} ${pointers}`);
        assert.deepEqual(toolkit.loadResolversFiles(...args), []);
      }
    }
  });
}

test('exclusions alone load and run nothing', () => {
  for (const pointer of ['!api', '!(api)']) {
    assert.throws(() => toolkit.loadSchemaSync(pointer, { cwd }), /nothing to load/);
    assert.deepEqual(toolkit.loadResolversFiles(pointer, { globOptions: { cwd } }), []);
  }
  assert.throws(() => toolkit.loadSchemaSync([NAMED[0], '!api'], { cwd }), /public\.graphql: it is excluded/);
  assert.throws(() => toolkit.loadSchemaSync(['api/**', '!**/*.*'], { cwd }), /no file that is not ignored/);
});

test('a glob that matches nothing is still an error', () => {
  assert.throws(() => toolkit.loadSchemaSync([NAMED[0], 'gone/**', '!**/staff'], { cwd }), /gone\/\*\*: .*no file/);
});

test('!(a).graphql finds files where it stands alone or after a folder, and excludes beside other pointers', () => {
  const folder = scratch({
    'a.graphql': 'type Query { a: ID }',
    'b.graphql': 'type Query { b: ID }',
    'c.js': MUST_NOT_RUN,
  });
  for (const pointers of ['!(a).graphql', ['scalar Date', './!(a).graphql'], ['*.graphql', '!(a).graphql']]) {
    assert.deepEqual(fieldsOf(toolkit.loadSchemaSync(pointers, { cwd: folder }), 'Query'), ['b']);
  }
});

test('the folders above cwd are not matched, and those beside it are', () => {
  const root = scratch({
    'old/app/a.graphql': 'query A { a }',
    'old/lib/b.graphql': '{ b }',
    'old/lib/old/c.graphql': '{ c }',
  });
  const sources = toolkit.loadDocumentsSync(['*', '../lib/**', '../lib/old/c.graphql', '!**/old/**'], {
    cwd: path.join(root, 'old/app'),
  });
  assert.deepEqual(
    sources.map(({ location }) => path.basename(location)),
    ['a.graphql', 'b.graphql'],
  );
});

test('a folder that cannot be listed gets a warning, unless it is excluded', async (t) => {
  const root = scratch({ 'a.graphql': '{ a }', 'locked/b.graphql': '{ b }' });
  const refusal = Object.assign(new Error('EACCES: permission denied'), { code: 'EACCES' });
  const isLocked = (folder) => path.basename(folder) === 'locked';
  // Permissions hold neither for root nor on Windows.
  const { readdir, readdirSync } = fs;
  t.mock.method(fs, 'readdirSync', (folder, options) =>
    isLocked(folder) ? assert.fail(refusal) : readdirSync(folder, options),
  );
  t.mock.method(fs, 'readdir', (folder, options, done) =>
    isLocked(folder) ? done(refusal) : readdir(folder, options, done),
  );
  for (const load of [toolkit.loadDocuments, toolkit.loadDocumentsSync]) {
    const warnings = [];
    const onWarning = ({ code, file }) => warnings.push([code, file]);
    await load('**', { cwd: root, onWarning });
    await load(['**', '!locked'], { cwd: root, onWarning });
    await load(['**', '!locked/**'], { cwd: root, onWarning });
    assert.deepEqual(warnings, [['UNREADABLE', path.join(root, 'locked')]]);
  }
});

test('a field that a file hides stays hidden only if the file that has it is not matched too', async () => {
  const cwd = scratch({
    's/app.graphql': '#import * from "./generated.graphql"\ntype Query { me: User }\ntype User { name: String }',
    's/generated.graphql': 'type User { name: String password: String }',
  });
  const fields = async (pointers) =>
    Object.keys((await toolkit.loadSchema(pointers, { cwd })).getType('User').getFields());
  assert.deepEqual(await fields('s/*.graphql'), ['name', 'password']);
  for (const pointers of ['s/app.graphql', ['s/*.graphql', '!s/generated.graphql']])
    assert.deepEqual(await fields(pointers), ['name']);
});
