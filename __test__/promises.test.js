// What users rely on from one release to the next. Add to these lists and files; do not change what is there.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const manifest = require('../package.json');
const { installed, link } = require('./hosts/support.js');
const { findingsIn, gqlImport } = require('./support/command.js');
const { project } = require('./support/project.js');

const words = (text) => text.split(/\s+/).filter(Boolean).sort();

/** For each subpath: the type of its value, and its keys. */
const SUBPATHS = {
  '.': [
    'object',
    `parse expand expandSync expandAll GraphQLImportError processDocumentImports parseDocumentImports
    expandDocumentImports resolver importSchema parseImportLine parseSDL`,
  ],
  './webpack': ['function', ''],
  './vite': ['function', ''],
  './rollup': ['function', ''],
  './esbuild': ['function', ''],
  './jest': ['object', 'createTransformer getCacheKey process'],
  './bun': ['function', ''],
  './metro': ['object', 'withGraphQL'],
  './broccoli': ['function', ''],
  './register': ['object', ''],
  './codegen': ['function', ''],
  './toolkit': [
    'object',
    `loadSchema loadSchemaSync loadDocuments loadDocumentsSync extractDocumentStringFromCodeFile mergeTypeDefs
    mergeResolvers mergeSchemas mergeSchemasAsync loadSchemaFiles loadSchemaFilesAsync loadResolversFiles
    loadResolversFilesAsync validateGraphQlDocuments getDirectives getFieldsWithDirectives
    getSchemaDirectiveFromDirectiveResolver composeResolvers extractResolversFromSchema
    extractFieldResolversFromObjectType getImplementingTypes loadTypedefs loadTypedefsSync printSchemaWithDirectives
    checkValidationErrors mergeResolversAsync mergeGraphQLSchemas`,
  ],
};

test('the subpaths and their exports', async () => {
  assert.deepEqual(
    Object.keys(manifest.exports).sort(),
    [...Object.keys(SUBPATHS), './client', './package.json'].sort(),
  );
  for (const [subpath, [type, keys]] of Object.entries(SUBPATHS)) {
    const id = manifest.name + subpath.slice(1);
    const value = require(id);
    assert.deepEqual([typeof value, Object.keys(value).sort()], [type, words(keys)], id);
    const imported = await import(id);
    assert.equal(imported.default, value, id);
    if (subpath !== './jest') for (const key of words(keys)) assert.equal(imported[key], value[key], `${id}: ${key}`);
  }
});

test("the command's flags and formats", () => {
  const shared = `--alias --tsconfig --root --prune --on-conflict --schema-mode --strict --format --help --version
    --project --no-config --no-tsconfig --graphql-version --allow-legacy-fragment-variables --experimental-fragment-arguments`;
  const validating = '--schema --deprecated --ignore-rule';
  const commands = {
    expand: [`${validating} --out-dir --watch --scalar --strict-scalars --typename`, 'graphql json js cjs'],
    check: [`${validating} --fix --remove-unused --watch`, 'text json github'],
    types: [
      `${validating} --scalar --typename --check --watch --out-dir --strict-scalars
      --out-file --schema-types --output --keep-names --dedupe-suffix`,
      'text json github',
    ],
    persist: [`${validating} --out`, 'apollo relay'],
    graph: ['--importers', 'tree json mermaid dot'],
  };
  const { folder } = project({ a: 'query A { a }', schema: 'type Query { a: ID }', 'tsconfig.json': '{}' });
  link(installed('graphql'), path.join(folder, 'node_modules/graphql'));
  const settings =
    '--alias a=. --tsconfig tsconfig.json --root . --prune --on-conflict first --schema-mode pick --strict';
  for (const [command, [flags, formats]] of Object.entries(commands)) {
    const listed = gqlImport(folder, `${command} --help`).stdout.match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm);
    assert.deepEqual(listed.sort(), words(`${shared} ${flags}`));
    for (const format of words(formats)) {
      const paths = command === 'types' ? 'a.graphql --schema schema.graphql' : 'a.graphql';
      assert.equal(gqlImport(folder, `${command} ${paths} ${settings} --format ${format}`).status, 0, format);
    }
  }
});

test('the error codes', () => {
  const texts = {
    SYNTAX: '{',
    BAD_IMPORT: '#import *',
    NOT_FOUND: '#import "./absent"',
    UNREADABLE: '#import "../parts/"',
    ENCODING: '\0\0',
    OUTSIDE_ROOT: `#import "${path.join(__dirname, '../package.json')}"`,
    LIMIT: '{ a'.repeat(501),
    UNKNOWN_NAME: '#import Absent from "../parts/a"',
    UNDEFINED: '{ ...Absent }',
    CONFLICT: 'query Q { a } query Q { b }',
    SPREAD_CYCLE: 'fragment Loop on T { ...Loop }',
    IMPLICIT_ROOT: '#import Boat from "../parts/schema"\nschema { query: Query }',
    UNUSED_IMPORT: '#import "../parts/a"\n{ a }',
    MISSING_IMPORT: '#import A from "../parts/a"\n{ ...A ...B }',
  };
  const files = Object.entries(texts).map(([code, text]) => [`cases/${code}`, text]);
  const { folder } = project({
    ...Object.fromEntries(files),
    'parts/a': 'fragment A on T { a } fragment B on T { b }',
    'parts/schema': 'type Boat { id: ID } type Query { boat: Boat }',
  });
  const found = findingsIn(folder, 'cases --root .').map(
    ({ code, file }) => `${path.basename(file, '.graphql')}:${code}`,
  );
  assert.deepEqual(
    found.sort(),
    Object.keys(texts)
      .map((code) => `${code}:${code}`)
      .sort(),
  );
});

test('the codes of warnings about what is passed over', () => {
  const codes = [];
  const onWarning = ({ code }) => codes.push(code);
  require('graphql-import-native/toolkit').mergeTypeDefs('scalar A', { ignoreFieldConflicts: true, onWarning });
  assert.deepEqual(codes, ['IGNORED_OPTION']);
  const { folder } = project({ a: 'query A { a }', 'b.js': 'gql`query B { b }`' });
  assert.match(gqlImport(folder, 'persist .').stderr, /\bTEMPLATE\b/);
});

test('the code of a declaration that is not current', () => {
  const { folder } = project({ 'src/a': 'query A { a }', schema: 'type Query { a: Int }' });
  const { stdout, stderr } = gqlImport(folder, 'types src --schema schema.graphql --check');
  assert.match(stdout + stderr, /\bOUT_OF_DATE\b/);
});

// Servers hold hashes of these texts.
const GOLDEN = {
  'first.graphql': 'expand app/harbour.graphql --on-conflict first',
  'renamed.graphql': 'expand app/harbour.graphql --on-conflict rename --prune',
  'pick.graphql': 'expand schema/entry.graphql',
  'merge.graphql': 'expand schema/entry.graphql --schema-mode merge',
  'apollo.json': 'persist app/harbour.graphql --on-conflict rename',
  'relay.json': 'persist app/harbour.graphql --on-conflict rename --format relay',
};

for (const [file, args] of Object.entries(GOLDEN)) {
  test(`gql-import ${args} prints what it always has`, () => {
    const folder = path.join(__dirname, 'fixtures/golden');
    assert.equal(gqlImport(folder, args).stdout, fs.readFileSync(path.join(folder, 'expected', file), 'utf8'));
  });
}
