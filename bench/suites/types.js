// `gql-import types` against GraphQL Code Generator, whole process against whole process.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { codeGenerator } = require('../../__test__/support/code-generator.js');
const { executable } = require('../../__test__/support/command.js');
const { install } = require('../../scripts/matrix/install.js');
const { compare, printRow } = require('../measure.js');
const { FRAGMENTS, OPERATIONS, typedProject } = require('../typed-projects.js');

const MATRIX = path.join(__dirname, '../../scripts/matrix');

module.exports = async () => {
  const name = `types, ${FRAGMENTS + OPERATIONS} generated files, against GraphQL Code Generator`;
  if (process.platform !== 'linux' || process.arch !== 'x64') return printRow(name, 'needs Linux x64');
  // The generator needs a newer Node than this project does, so both sides run on the version matrix's.
  const [stack, nodes] = await Promise.all([
    install(path.join(MATRIX, 'stacks/codegen')),
    install(path.join(MATRIX, 'nodes'), '--no-bin-links'),
  ]);
  const node = path.join(nodes, 'node_modules/node-24.21.0/bin/node');
  const root = typedProject();
  const theirs = codeGenerator(root, { modules: path.join(stack, 'node_modules'), node });
  const args = [executable, 'types', 'documents', '--schema', 'schema.graphql'];
  const ours = () => assert.equal(spawnSync(node, args, { cwd: root }).status, 0);
  await compare(name, theirs, ours, { rounds: 5, warmUp: 1 });
  const written = fs.readdirSync(path.join(root, 'documents')).filter((file) => file.endsWith('.d.ts'));
  assert.equal(written.length, FRAGMENTS + OPERATIONS);
};
