// With no path, the command goes by the project's graphql-config file.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { gqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const FILES = {
  'schema.graphql': 'type Query { boat: Boat } type Boat { length: Int }',
  'client.graphql': 'extend type Boat { liked: Boolean }',
  'parts/hull.graphql': 'fragment Hull on Boat { length }',
  'src/q.graphql': '#import "~/hull"\nquery Q { boat { ...Hull liked\n  lenght } }',
};
const CONFIG = {
  schema: ['schema.graphql', './client.graphql'],
  documents: 'src/**/*.graphql',
  extensions: { import: { alias: { '~': 'parts' } } },
};
const JSON_TEXT = JSON.stringify(CONFIG);
const YAML_TEXT = `schema:
  - schema.graphql
  - client.graphql
documents: src/**/*.graphql # all of them
extensions:
  import:
    alias: { '~': parts }
`;
const TYPO = ['VALIDATION q.graphql:3'];

function check(folder, args = '', settings = {}) {
  const { stdout, stderr } = gqlImport(folder, `check --format json ${args}`.trim(), settings);
  return JSON.parse(stdout || assert.fail(stderr)).map(
    ({ code, file, line }) => `${code} ${path.basename(file)}:${line}`,
  );
}

const withConfig = (config, more) => scratch({ ...FILES, '.graphqlrc.json': JSON.stringify(config), ...more });

test('each kind of file gives the documents, the schemas and our options', () => {
  const configs = {
    '.graphqlrc': YAML_TEXT.replaceAll('\n', '\r'),
    '.graphqlrc.yml': Buffer.from(`\ufeff${YAML_TEXT.replaceAll('\n', '\r\n')}`, 'utf16le'),
    'graphql.config.json': `\ufeff${JSON_TEXT}`,
    'graphql.config.js': `module.exports = ${JSON_TEXT};`,
    'graphql.config.ts': `import type { IGraphQLConfig } from 'graphql-config';
      import { sep } from 'node:path';
      const config: IGraphQLConfig = sep && ${JSON_TEXT};
      export default config;`,
    'package.json': JSON.stringify({ graphql: CONFIG }),
    '.graphqlconfig': JSON.stringify({ schemaPath: CONFIG.schema, includes: ['src'], extensions: CONFIG.extensions }),
  };
  for (const [name, text] of Object.entries(configs))
    assert.deepEqual(check(scratch({ ...FILES, [name]: text })), TYPO, name);
});

test('paths start from the file, which may be in a folder above', () => {
  const config = { ...CONFIG, documents: [CONFIG.documents, '!src/old/**'], exclude: '**/draft.graphql' };
  const folder = withConfig(config, { 'src/old/a.graphql': '{', 'src/draft.graphql': '{', 'parts/package.json': '{}' });
  for (const from of ['.', 'parts', 'src/old']) assert.deepEqual(check(path.join(folder, from)), TYPO, from);
});

test('a flag wins over the file, a path replaces only its documents, and --no-config leaves it out', () => {
  const folder = withConfig(CONFIG, { 'other/hull.graphql': 'fragment Hull on Boat { beam }' });
  assert.deepEqual(check(folder, '--alias ~=other'), ['VALIDATION hull.graphql:1', ...TYPO]);
  assert.deepEqual(check(folder, '--schema schema.graphql'), ['VALIDATION q.graphql:2', ...TYPO]);
  assert.deepEqual(check(folder, 'src/q.graphql'), TYPO);
  assert.deepEqual(check(folder, 'src --no-config'), ['NOT_FOUND q.graphql:1']);
});

test('--no-tsconfig, and tsconfig: false, leave the nearest tsconfig out', () => {
  const tsconfig = { 'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./parts/*"] } } }' };
  const folder = withConfig({ ...CONFIG, extensions: { import: { tsconfig: false } } }, tsconfig);
  assert.deepEqual(check(folder, 'src --no-config'), []);
  for (const args of ['', 'src', 'src --no-config --no-tsconfig'])
    assert.deepEqual(check(folder, args), ['NOT_FOUND q.graphql:1']);
});

test('YAML takes values from the environment', () => {
  const text = YAML_TEXT.replace('src/', `\${DOCUMENTS_AT}/`).replace('parts', `\${PARTS_AT:"parts"}`);
  assert.deepEqual(check(scratch({ ...FILES, '.graphqlrc.yaml': text }), '', { env: { DOCUMENTS_AT: 'src' } }), TYPO);
});

test('code that the documents match is passed over, and that is said', () => {
  const documents = ['src/**/*.{graphql,tsx}', { 'lib/**/*.gql': { loader: 'other' } }];
  const folder = withConfig({ ...CONFIG, documents }, { 'src/page.tsx': 'export default <p />;' });
  assert.deepEqual(check(folder), TYPO);
  const { stderr } = gqlImport(folder, 'graph');
  assert.match(stderr, /^Passing over 1 file that "documents" in \.graphqlrc\.json matches/m);
  assert.match(stderr, /^warning: .*"loader" beside "lib\/\*\*\/\*\.gql" has no effect/m);
});

test('--project chooses among several', () => {
  const folder = withConfig({ projects: { app: CONFIG, parts: { documents: 'parts' } } });
  assert.deepEqual(check(folder, '--project app'), TYPO);
  assert.deepEqual(check(folder, '--project parts'), []);
  assert.deepEqual(check(withConfig({ projects: { app: CONFIG } })), TYPO);
});

test('a file that cannot be used is wrong usage, in one line that names it', () => {
  const ours = (options) => ({ ...CONFIG, extensions: { import: options } });
  for (const [config, message, args = 'check'] of [
    [{ projects: { a: CONFIG, b: CONFIG } }, 'has 2 projects. Choose one with --project: a, b.', 'persist'],
    [CONFIG, 'has no project "b"', 'check --project b'],
    [{ schema: 'schema.graphql' }, 'has no "documents"'],
    [{ documents: 3 }, '"documents" must be a path'],
    [{ documents: ['src', 'scr'] }, 'There is no file or folder at "scr"'],
    [{ documents: 'scr/*' }, 'matches no GraphQL file'],
    [{ ...CONFIG, schema: 'absent.graphql' }, 'There is no file or folder at "absent.graphql"'],
    [ours({ aliases: {} }), 'extensions.import has no option "aliases"'],
    [ours({ onConflict: 'last' }), 'extensions.import.onConflict must be one of'],
    [ours({ root: 'absent' }), 'extensions.import.root: there is no folder'],
    ['documents: [src', 'Cannot read'],
    ['just words', 'must hold an object'],
  ]) {
    const text = typeof config === 'string' ? config : JSON.stringify(config);
    const { status, stderr } = gqlImport(scratch({ ...FILES, '.graphqlrc': text }), args);
    assert.equal(status, 2, stderr);
    assert.match(stderr, /^error: .*\.graphqlrc.*\n$/);
    assert.ok(stderr.includes(message), stderr);
  }
});
