// Holds lib/core/protocol.ts to the core: every job is run, and tsc compiles its arguments and its reply.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { test } = require('node:test');
const { ask, askForDocument } = require('../dist/core/jobs.js');
const { scratch } = require('./support/scratch.js');

const folder = scratch({
  'tsconfig.json': '{ "extends": "./absent.json" }',
  'broken/tsconfig.json': '{',
  'q.graphql': '#import "./hull.graphql"\n#import "./gone.graphql"\nquery Q { ...Hull }',
  'lacks.graphql': 'query Lacks { ...Hull }',
  'hull.graphql': 'fragment Hull on Boat { length }',
  draft: '',
  'page.js': 'gql`{ a }`',
  'page.mdx': 'gql`query A { a }`',
});
const at = (name) => path.join(folder, name);
const text = (source) => ({ path: at('text.js'), source });
const PLUCK = { modules: [{ name: 'm', identifier: 'gql' }], magicComment: 'x', globals: ['gql'], vueBlocks: ['q'] };
const TO_HULL = { from: at('q.graphql'), to: './hull' };

/** For each job, calls that succeed and calls that fail. */
const JOBS = {
  resolve: [[TO_HULL]],
  listImports: [
    [null, [text('#import A as B from "a"')]],
    [null, [text('#import { A from "a"')]],
  ],
  importGraph: [[null, [at('q.graphql')]]],
  fix: [[{ removeUnused: true, frozen: [at('q.graphql')] }, [at('lacks.graphql'), at('hull.graphql')]]],
  copyAttributes: [[{ from: at('q.graphql'), to: at('draft') }], [{ from: at('gone'), to: at('gone') }]],
  claims: [[{ who: 'another file', unread: [] }, [at('q.graphql')]], [{ who: 'another file', unread: [at('locked')] }]],
  readTexts: [[null, [at('q.graphql'), at('gone')]]],
  pluckFiles: [[PLUCK, [at('page.js'), at('gone.js')]]],
  findUnread: [[PLUCK, [at('page.mdx'), at('tsconfig.json')]]],
  findTemplates: [[null, [at('page.js')]]],
  pluckTemplates: [[PLUCK, [text('gql`{ a }`')]]],
  arbitraryExtensions: [[[at('q.graphql'), at('broken/q.graphql')]]],
  checkReferences: [
    [
      [
        {
          file: at('q.ts'),
          needsGraphql: true,
          types: [
            ['A', 'Nothing'],
            ['B', '<'],
          ],
        },
      ],
      [at('page.js')],
    ],
  ],
  checkRules: [[['ScalarLeafs', 'KnownFragmentNamesRule', 'Nothing']]],
  decode: [
    [null, [text('{ a }')]],
    [null, [text('\xff\xfe\0\0')]],
  ],
  locate: [[null, [text('{ a'), text(' }')]]],
};

const STYLE = { exactTypes: true, laterDirectivesFirst: true, laterValuesFirst: true };
const MERGE = { runs: [{ item: 0, file: 0, count: 1 }], exclusions: ['B'], addRoots: true, forceRoot: true };
const SCALARS = { Date: { input: 'Date', output: 'string' } };
const TYPES = { typename: true, strictScalars: true, validation: {} };
const TARGETS = [
  {
    declarations: {
      documents: [{ path: at('hull.graphql.d.ts'), header: '', scalars: SCALARS, shared: [0, '"./schema.js"'] }],
      shared: [SCALARS],
    },
  },
  { module: { scalars: SCALARS, schemaTypes: true, isText: true, keepNames: true, dedupeSuffix: true } },
];
const DOCUMENT_JOBS = {
  link: [
    [{ check: { deprecated: true, ignoreRules: ['ScalarLeafsRule'] } }, [at('hull.graphql')]],
    [{ validate: { validation: {}, verbatim: true } }, [at('hull.graphql')]],
    ...TARGETS.map((target) => [{ types: { ...TYPES, target } }, [at('hull.graphql')]]),
  ],
  readImport: [[TO_HULL, []]],
  linkDocuments: [[{ names: [] }, [require('..').parse('{ a }')]]],
  mergeTypeDefs: [[{ ...MERGE, style: STYLE }, [text('type Query { a: Int }')]]],
};

test('every job of the core is called here', () => {
  assert.throws(
    () => ask('noSuchJob', null),
    ({ message }) => {
      const known = [...message.split('expected one of')[1].matchAll(/`(\w+)`/g)].map(([, name]) => name);
      assert.deepEqual(known.sort(), Object.keys({ ...JOBS, ...DOCUMENT_JOBS }).sort());
      return true;
    },
  );
});

test('the arguments that the core takes, and its replies, have the declared types', () => {
  const { Foreign } = require('../dist/core/foreign.js');
  const replies = Object.entries(JOBS).map(([name, calls]) => [
    name,
    calls.map(([args, inputs]) => ({ args, reply: ask(name, args, inputs) })),
  ]);
  const taken = Object.entries(DOCUMENT_JOBS).map(([name, calls]) => {
    for (const [args, inputs] of calls) {
      const foreign = new Foreign();
      const sent = inputs.map((input) => (input.kind ? foreign.addDocument(input) : input));
      assert.notEqual(askForDocument(name, args, sent, {}, foreign).definitions().length, 0, name);
    }
    return [name, calls.map(([args]) => args)];
  });
  const literal = (entries) => JSON.stringify(Object.fromEntries(entries), null, 1);
  const protocol = JSON.stringify(require.resolve('../dist/core/protocol.js'));
  const source = `import type { DocumentJobs, Jobs } from ${protocol};
    type Each<Map> = { [Name in keyof Map]: Map[Name][] };
    export const jobs: Each<Jobs> = ${literal(replies)};
    export const documentJobs: Each<DocumentJobs> = ${literal(taken)};`;
  const tsc = path.join(__dirname, '../node_modules/typescript/bin/tsc');
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--ignoreConfig'];
  const cwd = scratch({ 'calls.ts': source });
  const { status, stdout } = spawnSync(process.execPath, [tsc, ...flags, 'calls.ts'], { cwd, encoding: 'utf8' });
  assert.equal(status, 0, stdout);
});
