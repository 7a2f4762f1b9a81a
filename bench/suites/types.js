// `gql-import types` against GraphQL Code Generator, whole process against whole process.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { codeGenerator } = require('../../__test__/support/code-generator.js');
const { executable } = require('../../__test__/support/command.js');
const { scratch } = require('../../__test__/support/scratch.js');
const { install } = require('../../scripts/matrix/install.js');
const { compare, printRow } = require('../measure.js');
const { FRAGMENTS, OPERATIONS, typedProject } = require('../typed-projects.js');

const MATRIX = path.join(__dirname, '../../scripts/matrix');

/** As on a Hasura server, the filter of each table reaches those of all the others. */
function filtersProject(tables, operations) {
  const table = (i) => {
    const columns = (type) => Array.from({ length: 12 }, (_, column) => `column${column}: ${type}`).join(' ');
    return `type Table${i} { ${columns('Int')} } extend type Query { table${i}(where: Where${i}): [Table${i}!]! }
      input Where${i} { and: [Where${i}!] next: Where${(i + 1) % tables} ${columns('Comparison')} }`;
  };
  const query = (i) => `query Q${i}($where: Where${i % tables}) { table${i % tables}(where: $where) { column0 } }`;
  const types = Array.from({ length: tables }, (_, i) => table(i)).join('\n');
  return scratch({
    'schema.graphql': `type Query { ok: Int } input Comparison { eq: Int in: [Int!] }\n${types}`,
    'peak.js': "process.on('exit', () => console.log(process.resourceUsage().maxRSS));",
    ...Object.fromEntries(Array.from({ length: operations }, (_, i) => [`documents/${i}.graphql`, query(i)])),
  });
}

function measureSize() {
  const root = filtersProject(300, 1000);
  const args = ['--require', './peak.js', executable, 'types', 'documents', '--schema', 'schema.graphql'];
  const { status, stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
  assert.equal(status, 0);
  const folder = path.join(root, 'documents');
  const written = fs.readdirSync(folder).filter((file) => file.endsWith('.d.ts'));
  const bytes = written.reduce((sum, file) => sum + fs.statSync(path.join(folder, file)).size, 0);
  const figures = `${(bytes / 2 ** 20).toFixed(1)} MB written, in ${(stdout / 1024).toFixed(0)} MB of memory`;
  printRow('types, 1,000 operations whose variables reach 300 input types', figures);
}

module.exports = async () => {
  measureSize();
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
  const written = fs.readdirSync(path.join(root, 'documents')).filter((file) => /^(?!schema-).*\.d\.ts$/.test(file));
  assert.equal(written.length, FRAGMENTS + OPERATIONS);
};
