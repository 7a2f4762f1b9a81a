const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { writeFiles } = require('./scratch.js');

/**
 * Returns a function that has GraphQL Code Generator write `oracle.ts` for the `documents` folder of `root`.
 * `modules` is the node_modules folder that holds the generator, and `node` is new enough for it.
 */
function codeGenerator(root, { modules, node }, config = {}) {
  const plugins = [require.resolve('@graphql-codegen/typescript-operations', { paths: [modules] })];
  const generates = { 'oracle.ts': { plugins, config: { namingConvention: 'keep', ...config } } };
  const settings = { schema: 'schema.graphql', documents: 'documents/**/*.graphql', generates };
  writeFiles(root, { 'codegen.json': JSON.stringify(settings) });
  const args = [path.join(modules, '.bin/graphql-codegen'), '--config', 'codegen.json'];
  return () => {
    const { status, stdout, stderr } = spawnSync(node, args, { cwd: root, encoding: 'utf8' });
    assert.equal(status, 0, stdout + stderr);
  };
}

module.exports = { codeGenerator };
