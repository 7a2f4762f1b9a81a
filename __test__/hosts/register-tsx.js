// `/register` beside tsx, which installs hooks of its own, in the matrix.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { CHAIN } = require('./project.js');
const { app, succeed } = require('./support.js');

const HOOKS = ['tsx', 'graphql-import-native/register'];
const MAIN = "import document from './src/query.graphql';\nconst kind: string = document.kind;\nconsole.log(kind);";

for (const hooks of [HOOKS, HOOKS.toReversed()]) {
  for (const main of ['main.mts', 'main.cts']) {
    test(`${main} imports a document with ${hooks.join(' and then ')}`, async () => {
      const flags = hooks.flatMap((hook) => ['--import', hook]);
      assert.equal((await succeed(app({ ...CHAIN, [main]: MAIN }), [...flags, main])).stdout, 'Document\n');
    });
  }
}
