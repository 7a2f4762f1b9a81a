// /codegen in the real GraphQL Code Generator. scripts/matrix runs this.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { app, installed, node, REPOSITORY, succeed } = require('./support.js');

const CLI = installed('@graphql-codegen/cli/esm/bin.js');
const own = { loader: 'graphql-import-native/codegen', alias: { '~': 'src' } };
const plugins = ['typescript-operations', 'typed-document-node'];

const FILES = {
  'schema.graphql': '# import Boat from "./boat"\ntype Query { boat: Boat }',
  'boat.graphql': 'type Boat { length: Int beam: Int draught: Int name: String }',
  'outside/keel.graphql': 'fragment Keel on Boat { draught } query NotOurs { boat { name } }',
  'src/parts/hull.graphql': 'fragment Hull on Boat { length }',
  'src/parts/name.graphql': 'fragment Name on Boat { name }',
  'src/parts/deck.graphql': '#import "../../outside/keel"\nfragment Deck on Boat { beam ...Keel }',
  'src/dock.graphql': 'query Dock { boat { ...Body @import(from: "~/parts/hull", name: "Hull") ...Name } }',
  'src/harbour.graphql':
    '#import { Hull as Shell } from "~/parts/hull"\nimport "./parts/deck"\nquery Harbour { boat { ...Shell ...Deck } }',
};

const configured = (config, more) =>
  app({ ...FILES, 'codegen.json': JSON.stringify({ schema: [{ 'schema.graphql': own }], ...config }), ...more });

/** Compiles the generated modules, and validates and runs the documents that they export. */
async function assertWorks(root, harbour, dock) {
  const check = `
    import type { ResultOf } from '@graphql-typed-document-node/core';
    import { buildSchema, executeSync, print, validate } from 'graphql';
    import { HarbourDocument } from '${harbour}';
    import { DockDocument } from '${dock}';
    const boat = { length: 1, beam: 2, draught: 3 } satisfies ResultOf<typeof HarbourDocument>['boat'];
    const schema = buildSchema(${JSON.stringify(`type Query { boat: Boat } ${FILES['boat.graphql']}`)});
    for (const document of [HarbourDocument, DockDocument]) {
      const result = executeSync({ schema, document, rootValue: { boat } });
      console.log(JSON.stringify(result), validate(schema, document).length, print(document).includes('@import'));
    }`;
  fs.writeFileSync(path.join(root, 'check.ts'), check);
  await succeed(root, [
    installed('typescript/bin/tsc'),
    '--strict',
    '--skipLibCheck',
    '--module',
    'node16',
    'check.ts',
  ]);
  assert.deepEqual((await succeed(root, ['check.js'])).stdout.trim().split('\n'), [
    '{"data":{"boat":{"length":1,"beam":2,"draught":3}}} 0 false',
    '{"data":{"boat":{"length":1,"name":null}}} 0 false',
  ]);
}

test('the documented configuration gives typed documents that run', async () => {
  const page = fs.readFileSync(path.join(REPOSITORY, 'docs/tools.md'), 'utf8');
  const root = app({ ...FILES, 'codegen.yml': /^# codegen\.yml$.*?(?=^```)/ms.exec(page)[0] });
  await succeed(root, [CLI]);
  await assertWorks(root, './generated', './generated');
  assert.doesNotMatch(fs.readFileSync(path.join(root, 'generated.ts'), 'utf8'), /NotOurs/);
});

test('near-operation-file writes each definition once, beside its file', async () => {
  const root = configured({
    documents: [{ 'src/*.graphql': own }, { 'src/parts': own }],
    generates: { 'src/': { preset: 'near-operation-file', plugins } },
  });
  await succeed(root, [CLI]);
  await assertWorks(root, './src/harbour.generated', './src/dock.generated');
  const written = fs.readdirSync(root, { recursive: true }).filter((name) => name.endsWith('.generated.ts'));
  const exported = (name) => fs.readFileSync(path.join(root, name), 'utf8').match(/(?<=export const )[A-Z][a-z]+/g);
  assert.deepEqual(
    Object.fromEntries(written.map((name) => [path.basename(name, '.generated.ts'), exported(name).sort()])),
    {
      dock: ['Body', 'Dock'],
      harbour: ['Harbour', 'Shell'],
      deck: ['Deck', 'Keel'],
      hull: ['Hull'],
      name: ['Name'],
    },
  );
});

test('the client preset still knows a template by its text, and exclusions hold', async () => {
  const template = '\n  query Page { boat { ...Hull } }\n';
  const root = configured(
    {
      documents: [{ 'src/**/*': own }, '!src/old'],
      generates: { 'gql/': { preset: 'client', presetConfig: { fragmentMasking: false } } },
    },
    { 'src/page.ts': `graphql(\`${template}\`);`, 'src/old/broken.graphql': '{' },
  );
  await succeed(root, [CLI]);
  assert.ok(fs.readFileSync(path.join(root, 'gql/gql.ts'), 'utf8').includes(JSON.stringify(template)));
  await assertWorks(root, './gql/graphql', './gql/graphql');
});

test('errors point into the files as they are written', async () => {
  const config = { documents: [{ 'src/**/*.graphql': own }], generates: { 'generated.ts': { plugins } } };
  const cases = {
    '\n\n#import "./gone"\nquery Bad { boat { name } }': /bad\.graphql:3:/,
    '#import "./parts/hull"\n\nquery Bad { boat { ...Hull lenght } }': /bad\.graphql:3:28/,
    '#import Name as Shell from "./parts/name"\nquery Bad { boat { ...Shell } }': /unique name: Shell/,
  };
  for (const [text, expected] of Object.entries(cases)) {
    const { status, output } = await node(configured(config, { 'src/bad.graphql': text }), [CLI]);
    assert.notEqual(status, 0);
    assert.match(output.replace(/\s*\n\s*/g, ''), expected);
  }
});
