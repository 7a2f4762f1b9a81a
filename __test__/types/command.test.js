// Which files `gql-import types` writes, keeps and removes, and what it says.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const graphql = require('graphql');
const { change, eventually } = require('../hosts/support.js');
const { gqlImport, startGqlImport } = require('../support/command.js');
const { declarationsIn, generate, read, readSchemaFile, tsc, tsconfig, typedProject } = require('./support.js');

const SCHEMA = `type Query { boat(where: Where): Boat vessel: Vessel }
  interface Vessel { id: ID! }
  type Boat implements Vessel { id: ID! name: String! length: Float }
  input Where { name: String }`;

const harbour = (files) =>
  typedProject({
    'schema.graphql': SCHEMA,
    'src/boats.graphql': '#import "./parts/hull.gql"\nquery Boats { boat { ...Hull } }',
    'src/parts/hull.gql': 'fragment Hull on Boat { length }',
    ...files,
  });

const BOTH = ['src/boats.graphql.d.ts', 'src/parts/hull.gql.d.ts'];
const types = (root, flags = '') => gqlImport(root, `types src --schema schema.graphql ${flags}`.trim());

test('a declaration goes beside each document, and is touched only when it changes', () => {
  const root = harbour();
  assert.equal(generate(root).stderr, 'Typed 2 files: 2 declarations changed.\n');
  assert.deepEqual(declarationsIn(root), BOTH);
  change(root, { [BOTH[1]]: `\uFEFF${read(root, BOTH[1]).replaceAll('\n', '\r\n')}` });
  for (const name of BOTH) fs.utimesSync(path.join(root, name), 1e9, 1e9);
  change(root, { 'src/boats.graphql': 'query Boats { boat { name } }' });
  generate(root);
  assert.deepEqual(
    BOTH.map((name) => fs.statSync(path.join(root, name)).mtimeMs === 1e12),
    [false, true],
  );
});

test('a declaration that was edited is written again, even if its length is the same', () => {
  const root = harbour();
  generate(root);
  const text = read(root, BOTH[1]);
  for (const edited of [text.replace('number', 'string'), `${text}\n`, text.slice(0, -1)]) {
    change(root, { [BOTH[1]]: edited });
    assert.match(types(root, '--check').stderr, /hull\.gql\.d\.ts.*OUT_OF_DATE/);
    assert.equal(generate(root).stderr, 'Typed 2 files: 1 declaration changed.\n');
    assert.equal(read(root, BOTH[1]), text);
  }
});

test('--check sees a declaration whose schema file is gone, though another has the same text', () => {
  const root = harbour({ 'src/boats.graphql': 'query Boats($where: Where) { boat(where: $where) { id } }' });
  generate(root);
  const own = fs.readdirSync(path.join(root, 'src')).find((name) => name.startsWith('schema-'));
  fs.renameSync(path.join(root, 'src', own), path.join(root, 'src/schema-00000000.graphql.d.ts'));
  assert.match(types(root, '--check').stderr, /boats\.graphql\.d\.ts.*OUT_OF_DATE/);
});

test('allowArbitraryExtensions changes the names, and the old ones go', () => {
  const root = harbour({ 'src/uses.mts': "export { Boats } from './boats.graphql';" });
  generate(root);
  change(root, {
    'tsconfig.json': '{ /* All is inherited. */ "extends": "./base.json" }',
    'base.json': tsconfig({ module: 'nodenext', allowArbitraryExtensions: true }),
  });
  generate(root);
  assert.deepEqual(declarationsIn(root), ['src/boats.d.graphql.ts', 'src/parts/hull.d.gql.ts']);
  assert.deepEqual(tsc(root), []);
});

test('only our own files are replaced or removed', () => {
  const theirs = { 'src/boats.graphql.d.ts': 'export {};', 'src/gone.graphql.d.ts': 'export {};' };
  const root = harbour({ ...theirs, '.gitignore': '*.d.ts' });
  const { status, stderr } = types(root);
  assert.equal(status, 1);
  assert.match(stderr, /^src\/boats\.graphql\.d\.ts:1:1: error CONFLICT: .*not written by gql-import.*Delete it/);
  assert.ok(declarationsIn(root).includes(BOTH[1]));
  change(root, { 'src/boats.graphql': null, 'src/parts/hull.gql': null });
  assert.equal(types(root).status, 0);
  assert.deepEqual(declarationsIn(root), Object.keys(theirs));
  assert.equal(read(root, BOTH[0]), 'export {};');
  assert.equal(types(root).status, 2);
});

test('--check names each declaration that is missing, old or left over, and writes nothing', () => {
  const root = harbour({ 'src/gone.graphql': '{ boat { id } }' });
  generate(root);
  assert.equal(types(root, '--check').status, 0);
  const before = [declarationsIn(root), read(root, BOTH[0])];
  change(root, {
    'src/gone.graphql': null,
    'src/new.graphql': '{ boat { id } }',
    'schema.graphql': SCHEMA.replace('Boat vessel', 'Boat! vessel'),
  });
  const { status, stderr } = types(root, '--check');
  assert.equal(status, 1);
  assert.deepEqual(stderr.match(/^\S+(?=:1:1: error OUT_OF_DATE)/gm), [
    BOTH[0],
    'src/gone.graphql.d.ts',
    'src/new.graphql.d.ts',
  ]);
  assert.deepEqual([declarationsIn(root), read(root, BOTH[0])], before);
});

test('a fault has its place and a cure, and leaves the old declaration', () => {
  const faults = [
    [
      '{ boat { lenght } }',
      /1:10: error VALIDATION: The type "Boat" has no field "lenght"[\s\S]*Did you mean "length"/,
    ],
    ['{ vessel { name } }', /1:12: .*no field "name"[\s\S]*Did you mean "\.\.\. on Boat \{ name \}"/],
    ['{ vessel { ... on Baot { id } } }', /1:19: .*no type "Baot"[\s\S]*Did you mean "Boat"/],
    ['query($w: Were) { boat { id } }', /1:11: .*no type "Were"[\s\S]*Did you mean "Where"/],
    ['query($w: Boat) { boat { id } }', /1:11: .*"Boat" cannot stand here/],
    ['{ boat { ...Hul } }', /1:10: error UNDEFINED: .*"Hul"[\s\S]*Did you mean "Hull"/],
    ['{ boat { ...Hull } }', /1:10: error UNDEFINED: [\s\S]*check --fix/],
    ['{ boat }', /1:3: .*selects none of its fields/],
    ['{ boat { id { a } } }', /1:13: .*which has no fields/],
    ['{ boat { id id: name } }', /1:13: .*"id" stands for both "name" and "id"/],
    ['mutation { launch }', /1:1: .*no mutation type/],
    ['{ boat { ...A } } fragment A on Boat { id ...A }', /1:43: error SPREAD_CYCLE/],
    ['{ boat { id }', /error SYNTAX/],
  ];
  const each = (text) => Object.fromEntries(faults.map((fault, i) => [`src/fault${i}.graphql`, text ?? fault[0]]));
  const root = harbour(each('{ boat { id } }'));
  generate(root);
  const old = Object.keys(each()).map((name) => read(root, `${name}.d.ts`));
  change(root, { ...each(), 'src/sound.graphql': '{ boat { id } }' });
  const { status, stderr } = types(root);
  assert.equal(status, 1);
  faults.forEach(([, message], i) => {
    assert.match(
      stderr.split('\n\n').find((block) => new RegExp(`^src/fault${i}\\S* error`).test(block)) ?? '',
      message,
    );
    assert.equal(read(root, `src/fault${i}.graphql.d.ts`), old[i]);
  });
  assert.ok(declarationsIn(root).includes('src/sound.graphql.d.ts'));
});

test('a fault in an imported file is told once, at its own place, even in a renamed copy', () => {
  const root = harbour({
    'src/boats.graphql': '#import { Hull as Shell } from "./parts/hull.gql"\nquery Boats { boat { ...Shell } }',
    'src/parts/hull.gql': 'fragment Hull on Boat { lenght }',
  });
  assert.deepEqual(types(root).stderr.match(/^\S+(?=: error)/gm), ['src/parts/hull.gql:1:25']);
  assert.deepEqual(declarationsIn(root), []);
});

test('the schema may be several files, or the result of an introspection query', () => {
  const root = harbour({
    'schema.json': JSON.stringify({ data: graphql.introspectionFromSchema(graphql.buildSchema(SCHEMA)) }),
    'client.graphql': 'extend type Boat { liked: Boolean! twin: Boat }',
  });
  generate(root);
  assert.equal(gqlImport(root, 'types src --schema schema.json --check').status, 0);
  change(root, { 'src/parts/hull.gql': 'fragment Hull on Boat { liked }' });
  assert.equal(types(root, '--schema client.graphql').stderr, 'Typed 2 files: 2 declarations changed.\n');
  assert.match(read(root, BOTH[0]), /liked: boolean;/);
  change(root, { 'client.graphql': 'extend type Boat { liked: Boolean! name: Int }' });
  assert.match(
    types(root, '--schema client.graphql').stderr,
    /error CONFLICT: .*"Boat.name" has the type String! here and Int elsewhere/,
  );
  change(root, { 'client.graphql': 'extend type Boat { liked: Bolean }' });
  assert.match(types(root, '--schema client.graphql').stderr, /^client\.graphql:1:27: [\s\S]*Did you mean "Boolean"/);
});

test('with no path, the documents, the schema and the options come from the graphql-config file', () => {
  const extensions = { import: { types: { typename: true, scalars: { Float: './size#Size', ID: 'symbol' } } } };
  const root = harbour({
    '.graphqlrc.json': JSON.stringify({ schema: 'schema.graphql', documents: 'src/*.graphql', extensions }),
    'size.ts': 'export type Size = bigint;',
    'src/boats.graphql': '{ boat { id length } }',
  });
  assert.equal(gqlImport(path.join(root, 'src'), 'types --scalar ID=number').status, 0);
  assert.match(read(root, BOTH[0]), /'Boat';\s+id: number;\s+length: import\("\.\.\/size\.js"\)\.Size \| null;/);
});

test('a wrong flag is never ignored', () => {
  const root = harbour();
  for (const [flags, status, message] of [
    ['--scalar Date', 2, /--scalar takes NAME=TYPE/],
    ['--scalar Float=Array<bigint', 2, /Float is mapped to something that is not a TypeScript type/],
    ['--schema-types', 2, /--schema-types needs --out-file/],
    ['--output string', 2, /--output needs --out-file/],
    ['--out-file a.ts --output text', 2, /--output takes document or string/],
    ['--out-file a.d.ts', 2, /--out-file takes a module/],
    ['--out-file a.ts --out-dir out', 2, /either --out-dir or --out-file/],
    ['--scalar Float=./nowhere#Big', 2, /nowhere, but there is no such module/],
    ['--check --watch', 2, /--check and --watch/],
    ['-', 2, /Standard input/],
  ]) {
    const result = types(root, flags);
    assert.match(result.stderr, message);
    assert.equal(result.status, status);
  }
  assert.match(gqlImport(root, 'types src').stderr, /needs --schema/);
  assert.deepEqual(declarationsIn(root), []);
});

test('with an SDL schema, graphql-js is not loaded', () => {
  const root = harbour({ 'spy.js': "process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')));" });
  const env = { NODE_OPTIONS: '--require ./spy.js' };
  const { stdout } = gqlImport(root, 'types src --schema schema.graphql', { env });
  assert.match(stdout, /main\.js/);
  assert.doesNotMatch(stdout, /node_modules[\\/]graphql/);
});

test('expand --format js puts declarations beside its modules', () => {
  const root = harbour({ 'uses.ts': "export { Boats, type BoatsQuery } from './out/boats.graphql.js';" });
  const expand = () => gqlImport(root, 'expand src --format js --out-dir out --schema schema.graphql');
  assert.equal(expand().status, 0);
  assert.deepEqual(declarationsIn(root), ['out/boats.graphql.d.ts', 'out/parts/hull.gql.d.ts']);
  assert.deepEqual(tsc(root), []);
  assert.equal(types(root, '--out-dir out --check').status, 0);
  change(root, { 'src/boats.graphql': '{ boat { id } }', 'src/parts/hull.gql': null });
  fs.rmSync(path.join(root, 'src/parts'), { recursive: true });
  assert.equal(expand().status, 0);
  assert.deepEqual(declarationsIn(root), ['out/boats.graphql.d.ts']);
});

test('--watch follows documents, imports, the schema and the tsconfig', async (t) => {
  const root = harbour({
    'src/boats.graphql': '#import "../common/hull.gql"\nquery Boats { boat { ...Hull } }',
    'common/hull.gql': 'fragment Hull on Boat { length }',
    'api/schema.graphql':
      '#import Size from "./more/size.graphql"\ntype Query { boat: Boat } type Boat { length: Size }',
    'api/more/size.graphql': 'enum Size { SMALL }',
  });
  const child = startGqlImport(root, 'types src/*.graphql --schema api/schema.graphql --watch');
  const exited = once(child, 'exit');
  t.after(() => child.kill() && exited);
  let said = '';
  child.stderr.on('data', (text) => (said += text));
  const step = (files, check) => {
    change(root, files);
    return eventually(check);
  };
  const holds = (pattern) => () => assert.match(read(root, BOTH[0]), pattern);
  const shares = (pattern) => () => assert.match(readSchemaFile(root), pattern);
  const lists = (names) => () => assert.deepEqual(declarationsIn(root).slice(0, -1), names);

  await step({}, shares(/'SMALL'/));
  await step({ 'api/more/size.graphql': 'enum Size { LARGE }' }, shares(/'LARGE'/));
  await step({ 'common/hull.gql': 'fragment Hull on Boat { size }' }, () => assert.match(said, /no field "size"/));
  await step({ 'common/hull.gql': 'fragment Hull on Boat { size: length }' }, holds(/size: Size/));
  await step({ 'src/new.graphql': '{ boat { length } }' }, lists([BOTH[0], 'src/new.graphql.d.ts']));
  await step({ 'src/new.graphql': null }, lists([BOTH[0]]));
  await step({ 'tsconfig.json': tsconfig({ allowArbitraryExtensions: true }) }, lists(['src/boats.d.graphql.ts']));
});
