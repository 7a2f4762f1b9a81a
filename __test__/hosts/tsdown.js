// A library that tsdown bundles, declarations and all, in the matrix.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { generate, SAME, tsc, tsconfig } = require('../types/support.js');
const { app, change, documented, importFresh, installed, succeed } = require('./support.js');

const WAYS = {
  declarations: { from: "{ Boats } from './boats.graphql'" },
  'declarations with allowArbitraryExtensions': { from: "{ Boats } from './boats.graphql'", isArbitrary: true },
  'one module': { from: "{ BoatsDocument as Boats } from './graphql'", flags: ['--out-file', 'src/graphql.ts'] },
};

for (const [name, { from, isArbitrary, flags = [] }] of Object.entries(WAYS)) {
  test(`tsdown keeps the types of ${name}`, async () => {
    const root = app({
      ...documented('tsdown.config.mjs'),
      'package.json': '{ "type": "module", "peerDependencies": { "graphql": "*" } }',
      'tsconfig.json': tsconfig({ allowArbitraryExtensions: isArbitrary }),
      'schema.graphql': 'enum Flag { RED } type Query { flag(not: Flag): Flag! }',
      'src/boats.graphql': 'query Boats($not: Flag) { flag(not: $not) }',
      'src/index.ts': `export ${from};`,
    });
    generate(root, ...flags);
    await succeed(root, [installed('.bin/tsdown')]);
    assert.equal((await importFresh(path.join(root, 'dist/index.mjs'))).Boats.kind, 'Document');
    fs.rmSync(path.join(root, 'src'), { recursive: true });
    change(root, {
      'uses.ts': `import type { Boats } from './dist/index.mjs';${SAME}
        same<ResultOf<typeof Boats>, { flag: 'RED' }>(true);
        same<VariablesOf<typeof Boats>, { not?: 'RED' | null }>(true);`,
    });
    assert.deepEqual(tsc(root), []);
  });
}
