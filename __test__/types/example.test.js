const assert = require('node:assert/strict');
const { test } = require('node:test');
const { installExample } = require('../support/example.js');
const { writeFiles } = require('../support/scratch.js');
const { generate, read, tsc } = require('./support.js');

test("the example compiles with its committed declarations, and not with a misspelt field of Apollo's data", () => {
  const root = installExample();
  generate(root, '--typename', '--check');
  assert.deepEqual(tsc(root), []);
  writeFiles(root, { 'src/main.ts': read(root, 'src/main.ts').replace('boat.name', 'boat.nmae') });
  assert.match(tsc(root).join('\n'), /^src\/main\.ts.*Property 'nmae' does not exist on type [^\n]*$/);
});
