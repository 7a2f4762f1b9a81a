const assert = require('node:assert/strict');
const { test } = require('node:test');
const { gqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const HARMLESS = {
  '.gitignore': 'built',
  'src/a.graphql': 'query A { a }',
  'src/a.ts': "import A from './a.graphql'; // gql`{ no }`\nconst title = `The graphql client`;",
  'src/a.test.ts': 'gql`query Mocked { a }`',
  'src/broken.js': 'const = `graphql`',
  'src/built/a.js': 'gql`query Built { a }`',
  'src/node_modules/p/a.js': 'gql`query Theirs { a }`',
};

test('persist says nothing of code that holds no template that the app sends', () => {
  const { status, stderr } = gqlImport(scratch(HARMLESS), 'persist src --strict');
  assert.deepEqual([status, stderr], [0, '']);
});

test('persist warns once of the templates in its folders, and writes the same manifest', () => {
  const folder = scratch({
    ...HARMLESS,
    'src/code/b.tsx': "import { gql as q } from '@apollo/client';\nconst B = q`query B { b }`;",
    'src/code/c.vue': '<graphql>query C { c }</graphql>',
    'src/code/d.js': '// @flow\nconst d: {| a: ?D |} = graphql`query D { d }`',
    'src/code/e.svelte': '{#await run(gql`query E { e }`)}{/await}',
  });
  const { status, stdout, stderr } = gqlImport(folder, 'persist src');
  assert.deepEqual([status, stdout], [0, gqlImport(scratch(HARMLESS), 'persist src').stdout]);
  assert.equal(stderr.match(/not in the manifest/g).length, 1);
  assert.match(stderr, /b\.tsx:2:13:.*3 other files: src\/code\/c\.vue, src\/code\/d\.js, src\/code\/e\.svelte\./);
  assert.match(stderr, /TEMPLATE/);
  assert.equal(gqlImport(folder, 'persist src --strict').status, 1);
  for (const paths of ['src !src/code', 'src/**/*.graphql'])
    assert.equal(gqlImport(folder, `persist ${paths}`).stderr, '');
});
