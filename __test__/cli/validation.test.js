// Validation as `check`, `types` and `persist` offer it.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { setTimeout } = require('node:timers/promises');
const { buildSchema, introspectionFromSchema } = require('graphql');
const { installed, link } = require('../hosts/support.js');
const { gqlImport, startGqlImport } = require('../support/command.js');
const { scratch, writeFiles } = require('../support/scratch.js');

const SDL = `
  type Query { boat(id: ID!, where: Where, old: Int @deprecated): Boat }
  type Boat { id: ID name(short: Boolean): String mast: Int @deprecated(reason: "Use rig.") }
  input Where { rig: Rig size: Int @deprecated(reason: "Too vague.") }
  enum Rig { SLOOP GAFF @deprecated }`;

/** `types` warns where graphql is not installed. */
function project(text, more) {
  const folder = scratch({ 'schema.graphql': SDL, 'q.graphql': text, ...more });
  link(installed('graphql'), path.join(folder, 'node_modules/graphql'));
  return folder;
}

/** The status, and then each finding's severity and its rule or code. */
function run(folder, args) {
  const { status, stdout, stderr } = gqlImport(folder, `${args} --format json`);
  assert.notEqual(stdout, '', stderr);
  return [status, ...JSON.parse(stdout).map(({ severity, code, rule }) => `${severity} ${rule ?? code}`)];
}

const ONE = 'q.graphql --schema schema.graphql';
const declarationIn = (folder) => path.join(folder, 'q.graphql.d.ts');

test('types warns of what a server would refuse, and still writes', () => {
  const folder = project('query Q($id: Boolean!) { boat(id: $id) @live { id } }');
  assert.deepEqual(run(folder, `types ${ONE}`), [0, 'warning VariablesInAllowedPositionRule']);
  assert.match(fs.readFileSync(declarationIn(folder), 'utf8'), /QQuery/);
  assert.deepEqual(run(folder, `types ${ONE} --strict`), [1, 'error VariablesInAllowedPositionRule']);
  assert.deepEqual(run(folder, `types ${ONE} --ignore-rule VariablesInAllowedPositionRule`), [0]);
  assert.deepEqual(run(folder, `check ${ONE}`), [
    1,
    'error VariablesInAllowedPositionRule',
    'error KnownDirectivesRule',
  ]);
});

test('what has no type stays one error in types, whatever is ignored', () => {
  const unknown = project('{ boat(id: 1) { age } }');
  assert.deepEqual(run(unknown, `types ${ONE} --ignore-rule FieldsOnCorrectTypeRule`), [
    1,
    'error FieldsOnCorrectTypeRule',
  ]);
  assert.equal(fs.existsSync(declarationIn(unknown)), false);
  assert.deepEqual(run(project('{ boat(id: 1) { id } boat(id: 1) { id: name } }'), `types ${ONE}`), [
    1,
    'error VALIDATION',
  ]);
});

test('a @client field that the schema lacks has a cure that works', () => {
  const folder = project('{ boat(id: 1) { id liked @client } }');
  const [, declaration] = /Write "(.*)" in a file, and add that to the schema/.exec(
    gqlImport(folder, `types ${ONE}`).stderr,
  );
  writeFiles(folder, { 'local.graphql': declaration.replace('…', 'Boolean!') });
  assert.deepEqual(run(folder, `types ${ONE} --schema local.graphql`), [0]);
});

test('--deprecated warns of each use with its reason, from SDL and from introspection', () => {
  const json = JSON.stringify(introspectionFromSchema(buildSchema(SDL)));
  const folder = project('{ boat(id: 1, old: 2, where: { rig: GAFF, size: 3 }) { mast } }', { 'schema.json': json });
  assert.deepEqual(run(folder, `check ${ONE}`), [0]);
  for (const args of [`check ${ONE}`, `types ${ONE}`, 'check q.graphql --schema schema.json']) {
    const { status, stdout } = gqlImport(folder, `${args} --deprecated --format json`);
    const lines = JSON.parse(stdout).map(
      ({ code, message }) => `${code} ${/\d: (.*)/.exec(message)[1].replace(/(: No longer supported|\.)$/, '')}`,
    );
    assert.deepEqual(
      [status, ...lines],
      [
        0,
        'DEPRECATED The argument "old" is deprecated',
        'DEPRECATED The value "Rig.GAFF" is deprecated',
        'DEPRECATED The input field "Where.size" is deprecated: Too vague',
        'DEPRECATED The field "Boat.mast" is deprecated: Use rig',
      ],
    );
  }
});

test('both flags have keys in the configuration, and the rules of both add up', () => {
  const config = (ours) => ({
    '.graphqlrc': JSON.stringify({ schema: 'schema.graphql', documents: 'q.graphql', extensions: { import: ours } }),
  });
  const text = 'query ($spare: ID) { boat(id: 1) { mast name name(short: true) } }';
  const folder = project(text, config({ deprecated: true, ignoreRules: ['OverlappingFieldsCanBeMerged'] }));
  assert.deepEqual(run(folder, 'check'), [1, 'error NoUnusedVariablesRule', 'warning NoDeprecatedCustomRule']);
  assert.deepEqual(run(folder, 'types --ignore-rule NoUnusedVariablesRule'), [0, 'warning NoDeprecatedCustomRule']);
  for (const [ours, message] of [
    [{ deprecated: 'yes' }, /extensions\.import\.deprecated must be a boolean/],
    [{ ignoreRules: 'ScalarLeafsRule' }, /ignoreRules must be a list of names/],
    [{ ignoreRules: ['ScalarLeaves'] }, /ignoreRules: There is no rule "ScalarLeaves". Did you mean "ScalarLeafsRule"/],
  ]) {
    const { status, stderr } = gqlImport(project(text, config(ours)), 'check');
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});

test('no flag is ignored in silence, and every rule of graphql-js can be named', () => {
  const folder = project('{ boat(id: 1) { id } }');
  for (const [args, message] of [
    ['check q.graphql --deprecated', /--deprecated needs --schema/],
    ['persist q.graphql --ignore-rule ScalarLeafsRule', /--ignore-rule needs --schema/],
    ['expand q.graphql --deprecated', /--deprecated is for declarations/],
    [`check ${ONE} --ignore-rule Nothing`, /There is no rule "Nothing". The rules are /],
    [`check ${ONE} --watch --fix`, /--fix would change files/],
  ]) {
    const { status, stderr } = gqlImport(folder, args);
    assert.equal(status, 2, args);
    assert.match(stderr, message);
  }
  const all = require('graphql17').specifiedRules.map(({ name }) => `--ignore-rule ${name}`);
  const { status, stderr } = gqlImport(folder, `check ${ONE} ${all.join(' ')}`);
  assert.equal(status, 0);
  assert.match(stderr, /To ignore KnownFragmentNamesRule changes nothing: the linker reports that, as UNDEFINED/);
});

test('persist --schema writes no manifest for an invalid operation, and the same one for valid ones', () => {
  const folder = project('query Q { boat(id: 1) { id liked @client } }\nfragment Unused on Boat { age }', {
    'm.json': 'old',
  });
  assert.equal(gqlImport(folder, `persist ${ONE}`).stdout, gqlImport(folder, 'persist q.graphql').stdout);
  assert.match(gqlImport(folder, `persist ${ONE}`).stdout, /"name": "Q"/);
  // Relay's text keeps the local field.
  assert.equal(gqlImport(folder, `persist ${ONE} --format relay`).status, 1);
  for (const files of [
    { 'q.graphql': 'query Q { boat { id } }' },
    { 'q.graphql': 'query Q { __typename }', 'schema.graphql': 'type {' },
  ]) {
    writeFiles(folder, files);
    const { status, stderr } = gqlImport(folder, `persist ${ONE} --out m.json`);
    assert.deepEqual([status, fs.readFileSync(path.join(folder, 'm.json'), 'utf8')], [1, 'old']);
    assert.match(stderr, /error (VALIDATION|SYNTAX)[\s\S]*No manifest was written/);
  }
});

test('with SDL or JSON, graphql-js is not loaded', () => {
  const spy = "process.on('exit', () => console.log(Object.keys(require.cache).join('\\n')));";
  const json = JSON.stringify(introspectionFromSchema(buildSchema(SDL)));
  const folder = project('{ boat { id } }', { 'spy.js': spy, 'schema.json': json });
  for (const schema of ['schema.graphql', 'schema.json']) {
    const { stdout } = gqlImport(folder, `check q.graphql --schema ${schema}`, {
      env: { NODE_OPTIONS: '--require ./spy.js' },
    });
    assert.match(stdout, /needs the argument "id"[\s\S]*main\.js/);
    assert.doesNotMatch(stdout, /node_modules.graphql\W/);
  }
});

test('check --watch follows documents, the schema, and matches of a glob that nothing names', {
  timeout: 120_000,
}, async (t) => {
  const folder = scratch({
    'schema.graphql': SDL,
    'src/a.graphql': '#import A from "../parts/*"\n{ boat(id: 1) { ...A } }',
    'src/b.graphql': '{ __typename }',
    'parts/a.graphql': 'fragment A on Boat { id }',
    'parts/b.graphql': 'fragment B on Boat { id }',
  });
  const child = startGqlImport(folder, 'check src --schema schema.graphql --watch');
  t.after(() => child.kill() && once(child, 'close'));
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  async function expect(files, pattern) {
    writeFiles(folder, files);
    while (!pattern.test(output)) {
      assert.equal(child.exitCode, null, output);
      await setTimeout(10, undefined, { signal: t.signal });
    }
    output = '';
  }
  await expect({}, /Watching for changes/);
  await expect({ 'parts/a.graphql': 'fragment A on Boat { age }' }, /no field "age"[\s\S]*1 error/);
  await expect({ 'schema.graphql': `${SDL} extend type Boat { age: Int }` }, /Checked 2 files: no problems/);
  await expect({ 'src/new.graphql': '{ __typename }' }, /Checked 3 files: no problems/);
  await expect({ 'parts/b.graphql': 'fragment B' }, /b\.graphql.* error SYNTAX/);
});
