// What the docs say beyond the configuration of each host.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { buildSchema, getOperationAST, validate } = require('graphql');
const { KINDS } = require('./changes/kinds.js');
const { allDrivers, COLUMNS, driverOf, tableText } = require('./changes/page.js');
const { CHAIN, fieldOf } = require('./project.js');
const { app, documented, importFresh, installed, link, REPOSITORY, succeed } = require('./support.js');

test('the table of changes is the one that is tested', () => {
  assert.deepEqual(Object.values(COLUMNS).flat().sort(), Object.keys(KINDS).sort());
  const page = fs.readFileSync(path.join(REPOSITORY, 'docs/caches.md'), 'utf8').replaceAll('\r', '');
  assert.equal(page.match(/^\| Host \| Edit .*?\n\n/ms)?.[0], `${tableText()}\n`);
});

test('each of its rows is run, by npm test or by a stack of the matrix', () => {
  const stacks = path.join(REPOSITORY, 'scripts/matrix/stacks');
  const inStacks = fs
    .readdirSync(stacks)
    .flatMap((name) => require(path.join(stacks, name, 'package.json')).matrix.drivers ?? []);
  const idle = allDrivers().filter((driver) => !driver.inNpmTest && !inStacks.map(driverOf).includes(driver));
  assert.deepEqual(
    idle.map(({ title }) => title),
    [],
  );
});

async function expandAsDocumented(files) {
  const root = app({ 'package.json': '{ "type": "module" }', ...files });
  const [, ...args] = documented('Before each build')['Before each build'].trim().split(' ');
  await succeed(root, [path.join(REPOSITORY, 'bin/gql-import.js'), ...args]);
  return root;
}

test('the command for an app with no plugin writes modules that load', async () => {
  const root = await expandAsDocumented(CHAIN);
  assert.equal(fieldOf((await importFresh(path.join(root, 'src/query.graphql.js'))).Q), 'first');
});

for (const [type, format] of [
  ['module', 'js'],
  ['commonjs', 'cjs'],
]) {
  test(`the recipe for plain tsc builds a typed server that starts, as ${type}`, async () => {
    const root = app({
      ...documented('tsconfig.json, for a server'),
      'package.json': JSON.stringify({ type }),
      'schema.graphql': 'type Query { tide: Int }',
      'src/tide.graphql': 'query Tide { tide }',
      'src/server.ts':
        "import { Tide, type TideQuery } from './tide.graphql.js';\nconst data: TideQuery = { tide: 1 };\nconsole.log(Tide.kind, data.tide);",
    });
    link(installed('graphql'), path.join(root, 'node_modules/graphql'));
    await succeed(root, [
      path.join(REPOSITORY, 'bin/gql-import.js'),
      'expand',
      'src',
      '--format',
      format,
      '--schema',
      'schema.graphql',
    ]);
    await succeed(root, [installed('typescript/bin/tsc')]);
    assert.equal((await succeed(root, ['dist/server.js'])).stdout, 'Document 1\n');
  });
}

test('a default export can be refused where the named export is taken', async () => {
  const root = await expandAsDocumented({
    ...documented('src/boats.graphql'),
    'src/parts.graphql': 'fragment Hull on Boat { length }\nfragment Mast on Boat { height }',
  });
  const { default: whole, Boats } = await importFresh(path.join(root, 'src/boats.graphql.js'));
  const schema = buildSchema(
    'type Query { boats: [Boat] }\ntype Mutation { launch: Boat }\ntype Boat { length: Int, height: Int }',
  );
  assert.equal(getOperationAST(whole), null);
  assert.match(validate(schema, whole).join(), /Fragment "Mast" is never used/);
  assert.equal(getOperationAST(Boats).name.value, 'Boats');
  assert.deepEqual(validate(schema, Boats), []);
});
