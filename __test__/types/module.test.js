// `types --out-file`. __test__/hosts/codegen-module.js holds it to GraphQL Code Generator.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { InMemoryCache } = require('@apollo/client/cache');
const esbuild = require('esbuild');
const graphql = require('graphql');
const { change, eventually, requireFresh } = require('../hosts/support.js');
const { gqlImport, startGqlImport } = require('../support/command.js');
const { declarationsIn, generate, read, SAME, SCHEMA, tsc, tsconfig, typedProject } = require('./support.js');

const OUT = 'src/graphql.ts';
const HULL = 'fragment Hull on Boat { length flag }';
const BOATS = 'query Boats($id: ID = "</script> `${1}` \\u2028") { boat(id: $id) { ...Hull } }';

const PEDANTIC = `noUnusedLocals noUnusedParameters noUncheckedIndexedAccess noImplicitReturns erasableSyntaxOnly
  exactOptionalPropertyTypes verbatimModuleSyntax declaration isolatedDeclarations`.split(/\s+/);

const harbour = (files) =>
  typedProject({
    'schema.graphql': SCHEMA,
    'src/boats.graphql': `#import "./parts/hull.graphql"\n${BOATS}`,
    'src/parts/hull.graphql': HULL,
    'src/launch.graphql': 'mutation Launch { launch { owner { name } } }',
    ...files,
  });

const write = (root, ...flags) => generate(root, '--out-file', OUT, ...flags);
const types = (root, flags = '') =>
  gqlImport(root, `types src --schema schema.graphql --out-file ${OUT} ${flags}`.trim());

/** Runs the module with its types stripped. */
function load(root, name = OUT) {
  change(root, { 'built.cjs': esbuild.transformSync(read(root, name), { loader: 'ts', format: 'cjs' }).code });
  return requireFresh(path.join(root, 'built.cjs'));
}

const namesIn = (root, name) => Object.keys(load(root, name)).sort();
const printed = (text) => graphql.print(graphql.parse(text));

test('the module has each document with its fragments, and needs nothing when it runs', () => {
  const root = harbour();
  assert.equal(write(root).stderr, 'Typed 3 files: 1 module changed.\n');
  assert.deepEqual(declarationsIn(root), []);
  assert.deepEqual(namesIn(root), ['BoatsDocument', 'Flag', 'HullFragmentDoc', 'LaunchDocument', 'possibleTypes']);
  const { BoatsDocument, HullFragmentDoc, Flag } = load(root);
  assert.equal(graphql.print(BoatsDocument), printed(`${BOATS} ${HULL}`));
  assert.equal(graphql.print(HullFragmentDoc), printed(HULL));
  assert.deepEqual(Flag, { Red: 'RED', Blue: 'BLUE' });
  assert.doesNotMatch(read(root, 'built.cjs'), /require\(/);
});

test('it compiles under the strictest settings, with any of its options', () => {
  const root = harbour({
    'tsconfig.json': tsconfig(Object.fromEntries(PEDANTIC.map((name) => [name, true]))),
    'src/find.graphql': 'query Find($by: By, $all: [[Int]]) { find(by: $by) { __typename } }',
    'none/types.graphql': 'scalar Unused',
  });
  write(root);
  generate(root, '--out-file', 'all.mts', '--schema-types', '--typename', '--keep-names', '--dedupe-suffix');
  generate(root, '--out-file', 'text.tsx', '--output', 'string');
  assert.equal(gqlImport(root, 'types none --schema schema.graphql --out-file none.ts').status, 0);
  assert.deepEqual(tsc(root), []);
});

test('a bundler keeps only the documents that are used', async () => {
  const { build } = await import('vite');
  const root = harbour({ 'main.js': "export { LaunchDocument } from './src/graphql.ts';" });
  const entry = path.join(root, 'main.js');
  for (const output of ['document', 'string']) {
    write(root, '--schema-types', '--output', output);
    const byVite = await build({ root, configFile: false, logLevel: 'silent', build: { write: false, ssr: entry } });
    const byEsbuild = await esbuild.build({ entryPoints: [entry], bundle: true, format: 'esm', write: false });
    for (const code of [byVite.output[0].code, byEsbuild.outputFiles[0].text]) {
      assert.match(code, /mutation Launch/);
      assert.doesNotMatch(code, /query Boats|fragment Hull|RED|Raft/);
    }
  }
});

test('--output string gives typed strings, and needs no graphql', () => {
  const root = harbour({
    'src/uses.ts': `import { BoatsDocument, type BoatsQuery, type TypedDocumentString } from './graphql';${SAME}
      declare function send<Result, Variables>(text: TypedDocumentString<Result, Variables>, variables: Variables): Result;
      const results = [send(BoatsDocument, { id: 1 }), send(BoatsDocument.toString(), {})];
      same<(typeof results)[number], BoatsQuery>(true);
      export const body: string = BoatsDocument;
      // @ts-expect-error
      send(BoatsDocument, { id: true });`,
  });
  fs.rmSync(path.join(root, 'node_modules'), { recursive: true });
  write(root, '--output', 'string', '--strict');
  assert.equal(printed(load(root).BoatsDocument), printed(`${BOATS} ${HULL}`));
  assert.deepEqual(tsc(root), []);
});

test("possibleTypes lets Apollo's cache match a fragment on an interface", () => {
  const root = harbour({ 'src/find.graphql': 'query Find { find { ... on Vessel { id } } }' });
  write(root);
  const { FindDocument: query, possibleTypes } = load(root);
  assert.deepEqual(possibleTypes, { Found: ['Boat', 'Person', 'Raft'], Lonely: [], Vessel: ['Boat', 'Raft'] });
  const [cache, data] = [new InMemoryCache({ possibleTypes }), { find: [{ __typename: 'Raft', id: '1' }] }];
  cache.writeQuery({ query, data });
  assert.deepEqual(cache.readQuery({ query }), data);
});

test("the schema's types keep names that the module itself needs", () => {
  const names = 'Array Record Partial Exclude JSON Object toPart toDocument string Date TypedDocumentNode'.split(' ');
  const root = typedProject({
    'schema.graphql': `${names.map((name) => `enum ${name} { ${name} __proto__ }`).join('\n')}
      scalar Day type ADocument { a: Int } input By @oneOf { a: Int }
      type Query { day(by: By): Day! ${names.map((name) => `${name}: [${name}!]!`).join(' ')} }`,
    'a.graphql': `query A($by: By = { a: 1 }) { day(by: $by) @a(b: "c") ${names.join(' ')} }`,
    'uses.ts': `import * as all from './src/graphql';${SAME}
      ${names.map((name) => `same<all.AQuery['${name}'] | all.${name}[], (typeof all.${name}.${name} | '__proto__')[]>(true);`).join('\n')}
      same<keyof all.ADocument | keyof VariablesOf<typeof all.ADocument>, '__typename' | 'a' | 'by'>(true);
      export const day = (data: all.AQuery): Date => data.day;`,
  });
  write(root, '--schema-types', '--keep-names', '--scalar', 'Day=Date');
  assert.deepEqual(tsc(root), []);
  const module = load(root);
  assert.equal(graphql.print(module.ADocument), printed(read(root, 'a.graphql')));
  for (const name of names) assert.deepEqual(Object.values(module[name]), [name, '__proto__']);
});

test('what is imported from outside the paths is exported too, and a renamed copy is not', () => {
  const root = harbour({
    'src/boats.graphql':
      '#import { Hull as Shell, Mast } from "../common.graphql"\nquery Boats { boat { ...Shell ...Mast } }',
    'src/parts/hull.graphql': '#import Mast from "../../common.graphql"\nfragment Hull on Boat { id ...Mast }',
    'common.graphql': 'fragment Hull on Boat { name } fragment Mast on Boat { length }',
  });
  assert.equal(types(root).status, 0);
  assert.deepEqual(namesIn(root), [
    'BoatsDocument',
    'HullFragmentDoc',
    'LaunchDocument',
    'MastFragmentDoc',
    'possibleTypes',
  ]);
  assert.match(graphql.print(load(root).BoatsDocument), /fragment Shell on Boat \{\n {2}name/);
});

test('two things with one name are one error that names both files, and any error leaves the module', () => {
  const root = harbour();
  write(root);
  const before = read(root, OUT);
  for (const [text, message] of [
    [
      'query boats { boat { id } }',
      /^src\/new\.graphql:1:1: error CONFLICT: .*"BoatsDocument"[\s\S]*src\/boats\.graphql:2:1[\s\S]*--keep-names/,
    ],
    ['fragment Hull on Boat { id }', /^src\/parts\/hull\.graphql:1:1: error CONFLICT[\s\S]*src\/new\.graphql:1:1/],
    ['query New { raft }', /no field "raft"/],
    ['query New {', /SYNTAX/],
  ]) {
    change(root, { 'src/new.graphql': text });
    const { status, stderr } = types(root);
    assert.match(stderr, message);
    assert.deepEqual([status, stderr.match(/: error /g).length, read(root, OUT)], [1, 1, before]);
  }
});

test('--check follows the module, and a file that is not ours is kept', () => {
  const root = harbour();
  assert.match(types(root, '--check').stderr, /^src\/graphql\.ts:1:1: error OUT_OF_DATE: This module is missing/);
  write(root);
  change(root, { [OUT]: read(root, OUT).replaceAll('\n', '\r\n') });
  assert.equal(types(root, '--check').status, 0);
  change(root, { 'src/launch.graphql': null });
  assert.match(types(root, '--check').stderr, /is out of date/);
  change(root, { [OUT]: 'export const mine = 1;' });
  assert.match(types(root).stderr, /error CONFLICT: This file was not written by gql-import/);
  assert.equal(read(root, OUT), 'export const mine = 1;');
});

test('each project of the configuration has its module, whichever files are named', () => {
  const project = (documents, types) => ({ schema: 'schema.graphql', documents, extensions: { import: { types } } });
  const projects = {
    app: project('src/**/*.graphql', { outFile: OUT }),
    parts: project('src/parts/*.graphql', { outFile: 'parts.ts', output: 'string' }),
  };
  const root = harbour({ '.graphqlrc.json': JSON.stringify({ projects }) });
  assert.equal(gqlImport(path.join(root, 'src'), 'types').status, 0);
  assert.deepEqual(namesIn(root, 'parts.ts'), ['Flag', 'HullFragmentDoc', 'possibleTypes']);
  assert.match(gqlImport(root, 'types src/launch.graphql').stderr, /Typed 3 files: 0 modules changed/);
  assert.match(gqlImport(root, 'types --out-file one.ts').stderr, /has 2 projects\. Choose one with --project/);

  assert.equal(gqlImport(root, 'expand src --format js').status, 0);
  assert.equal(declarationsIn(root).length, 4);
  projects.parts = project('src/parts/*.graphql', { outFile: OUT });
  change(root, { '.graphqlrc.json': JSON.stringify({ projects }) });
  assert.match(
    gqlImport(root, 'types').stderr,
    /Both project "app" .* and project "parts" .* would write src\/graphql\.ts/,
  );
});

test('--watch follows the documents and the schema, and brings the module back', async (t) => {
  const root = harbour();
  const child = startGqlImport(root, 'types src --schema schema.graphql --out-file out/graphql.ts --watch');
  const exited = once(child, 'exit');
  t.after(() => child.kill() && exited);
  for (const [files, pattern] of [
    [{}, /BoatsDocument/],
    [{ 'src/parts/new.graphql': 'query New { boat { id } }' }, /NewDocument/],
    [{ 'schema.graphql': SCHEMA.replace('BLUE', 'GREEN') }, /Green: 'GREEN'/],
    [{ 'out/graphql.ts': null }, /NewDocument/],
  ]) {
    change(root, files);
    await eventually(() => assert.match(read(root, 'out/graphql.ts'), pattern));
  }
});
