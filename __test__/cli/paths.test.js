const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { check, gqlImport } = require('../support/command.js');
const { withLinks } = require('../support/platform.js');
const { scratch } = require('../support/scratch.js');

const empty = (...names) => Object.fromEntries(names.map((name) => [name, '']));
const found = (cwd, ...paths) =>
  JSON.parse(gqlImport(cwd, ['graph', ...paths, '--format', 'json']).stdout).map(({ file }) => file);

const project = scratch({
  '.gitignore': '\ufeff# built\r\ngenerated/\r\n*.local.graphql\r\n/top.graphql\r\n',
  'src/.gitignore': '!kept.local.graphql\nold\n',
  'src/lib/.gitignore': '!generated/\n',
  ...empty('top.graphql', 'node_modules/p/a.graphql', 'generated/a.graphql', 'src/node_modules/p/a.graphql'),
  ...empty('src/a.graphql', 'src/b.gql', 'src/c.graphqls', 'src/d.ts', 'src/top.graphql', 'src/old/a.graphql'),
  ...empty('src/mine.local.graphql', 'src/kept.local.graphql', 'src/generated/a.graphql'),
  ...empty('src/lib/generated/a.graphql', 'src/[id]/(page).graphql'),
});
const visible = [
  'src/[id]/(page).graphql',
  'src/a.graphql',
  'src/b.gql',
  'src/c.graphqls',
  'src/kept.local.graphql',
  'src/lib/generated/a.graphql',
  'src/top.graphql',
];

test('folders and globs skip node_modules and what .gitignore files list', () => {
  for (const argument of ['.', 'src', '**', 'src/**/*.{graphql,gql,graphqls}', `${project}/**/*`]) {
    assert.deepEqual(found(project, argument), visible, argument);
  }
});

test('the .gitignore files above the current folder apply, up to the root of the repository', () => {
  assert.deepEqual(found(path.join(project, 'src'), '*.local.graphql'), ['kept.local.graphql']);
  const outer = scratch({ '.gitignore': 'a.graphql', ...empty('repo/.git/HEAD', 'repo/src/a.graphql') });
  assert.deepEqual(found(outer, 'repo/src'), ['repo/src/a.graphql']);
});

test('what is named outright is taken, ignored or not, and each file once', () => {
  const named = ['generated', 'node_modules/p/*.graphql', 'src/[id]', 'top.graphql', './top.graphql'];
  assert.deepEqual(found(project, ...named), [
    'generated/a.graphql',
    'node_modules/p/a.graphql',
    'src/[id]/(page).graphql',
    'top.graphql',
  ]);
});

test('a glob is read as the toolkit reads it', () => {
  const { loadDocumentsSync } = require('graphql-import-native/toolkit');
  const names = ['app/(shop)/[id]/a.graphql', 'app/(shop)/b.gqls', 'app/(blog)/c.gql', 'app/i/d.gql', 'lib/x/e.gql'];
  const cwd = scratch(Object.fromEntries(names.map((name) => [name, '{ a }'])));
  const cases = [
    [['app/(shop)/*.gqls'], 'b'],
    [['app/(shop)/[id]/*'], 'a'],
    [['**/(shop)/**'], 'ab'],
    [['*/*/[id]/*'], 'a'],
    [['app/(i|x)/*'], 'd'],
    [['{app/i,lib/x}/*'], 'de'],
    [['**', '!app/(shop)', '!(lib/**)'], 'cd'],
    [['!**/(shop)/**', 'app/**', 'lib/x/e.gql', '!lib/x/e.gql'], 'cd'],
  ];
  const letters = (files) =>
    files
      .map((file) => path.basename(file)[0])
      .sort()
      .join('');
  for (const [globs, expected] of cases) {
    const loaded = loadDocumentsSync(globs, { cwd }).map(({ location }) => location);
    assert.deepEqual([letters(found(cwd, ...globs)), letters(loaded)], [expected, expected], globs.join(' '));
  }
  assert.match(gqlImport(cwd, ['check', 'lib', '!lib/x']).stderr, /leave no file/);
});

test('plain folders do not load the matcher', () => {
  const code = `require('./dist/files/search.js').search('examples/schema', { cwd: process.cwd(), exclusions: [] }); Object.keys(require.cache).join()`;
  const loaded = execFileSync(process.execPath, ['-p', code], { cwd: path.join(__dirname, '../..'), encoding: 'utf8' });
  assert.match(loaded, /search\.js/);
  assert.doesNotMatch(loaded, /tinyglobby|picomatch/);
});

test('links are followed, but not in circles or to nowhere', withLinks, () => {
  const folder = scratch(empty('src/a.graphql', 'common/b.graphql'));
  fs.symlinkSync('../common', path.join(folder, 'src/common'));
  fs.symlinkSync('../src', path.join(folder, 'common/back'));
  fs.symlinkSync('editor@host', path.join(folder, 'src/.#a.graphql'));
  for (const argument of ['src', 'src/**/*.graphql']) {
    assert.deepEqual(found(folder, argument), ['common/b.graphql', 'src/a.graphql']);
  }
});

const config = (folder) => `{ "compilerOptions": { "paths": { "@/*": ["./${folder}/*"] } } } // comment`;

test('each file uses its nearest tsconfig.json or jsconfig.json, unless --tsconfig names one', () => {
  const folder = scratch({
    'web/tsconfig.json': config('parts'),
    'web/parts/f.graphql': 'fragment Web on T { a }',
    'web/pages/q.graphql': '#import "@/f.graphql"\nquery W { ...Web }',
    'app/jsconfig.json': config('bits'),
    'app/bits/f.graphql': 'fragment App on T { a }',
    'app/q.graphql': '#import "@/f.graphql"\nquery A { ...App }',
  });
  assert.deepEqual(check(folder), []);
  assert.deepEqual(check(folder, '. --tsconfig web/tsconfig.json'), [
    'UNUSED_IMPORT app/q.graphql:1:1',
    'UNDEFINED app/q.graphql:2:11',
  ]);
});

test('a broken tsconfig.json that nobody named matters only to imports that nothing else finds', () => {
  const folder = scratch({
    'tsconfig.json': '{ "extends": "not-installed" }',
    'f.graphql': 'fragment F on T { a }',
    'good.graphql': '#import "f.graphql"\n{ ...F }',
    'bad.graphql': '#import "@/f.graphql"\n{ ...F }',
  });
  assert.deepEqual(check(folder), ['NOT_FOUND bad.graphql:1:1']);
  assert.match(gqlImport(folder, 'check .').stdout, /Cannot use all of tsconfig\.json\. This extends "not-installed"/);
});

test('every command says how many files the configuration excludes from a folder, and how to take them', () => {
  const folder = scratch({
    '.graphqlrc.json': JSON.stringify({ schema: 'schema.graphql', exclude: 'src/old' }),
    'schema.graphql': 'type Query { a: Int }',
    ...Object.fromEntries(['A', 'old/B', 'old/C'].map((name) => [`src/${name}.graphql`, `query ${name.at(-1)} { a }`])),
  });
  for (const args of [
    'persist src',
    'expand src --out-dir out',
    'types src',
    'graph src/**',
    'check src',
    'check src/old',
  ])
    assert.match(
      gqlImport(folder, args).stderr,
      /^Passing over 2 files that .* excludes: .*B\.graphql and 1 more\. .*--no-config/m,
      args,
    );
  for (const args of ['persist src --no-config', 'persist src src/old']) {
    const { stdout, stderr } = gqlImport(folder, args);
    assert.deepEqual([JSON.parse(stdout).operations.length, stderr], [3, ''], args);
  }
});
