// `gql-import`, whole process against whole process.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { apolloTool } = require('../../__test__/support/apollo-manifest.js');
const { gqlImport } = require('../../__test__/support/command.js');
const { scratch } = require('../../__test__/support/scratch.js');
const { compare, median, printRow, time } = require('../measure.js');
const { generatedProject } = require('../project.js');

async function checkAgainstEmptyProcess({ root, alias }) {
  const args = ['check', '.', ...Object.entries(alias).flatMap((pair) => ['--alias', pair.join('=')])];
  const [, checked] = /^Checked (\d+ files)/m.exec(gqlImport(root, args).stdout);
  const pairs = [];
  for (let round = 0; round < 21; round++) {
    pairs.push([await time(() => gqlImport(root, args)), await time(() => spawnSync(process.execPath, ['-e', '0']))]);
  }
  const ratio = median(pairs.map(([ours, empty]) => ours / empty)).toFixed(1);
  const [ours, empty] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])).toFixed(1));
  printRow(
    `check, ${checked}: time taken, as a multiple of node -e 0`,
    `${ratio.padStart(6)}×  (${ours} ms against ${empty} ms)`,
  );
}

/** Always the generated project, because Apollo's tool refuses one in which any name is used twice. */
async function persistAgainstApollo() {
  const { root } = generatedProject();
  const theirs = apolloTool(root, '**/*.graphql');
  const out = path.join(root, 'manifest.json');
  const ours = () => assert.equal(gqlImport(root, ['persist', '.', '--out', out]).status, 0);
  ours();
  const manifest = theirs();
  assert.deepEqual(require(out), manifest);
  const name = `persist, ${manifest.operations.length} operations, against Apollo's manifest tool`;
  await compare(name, theirs, ours, { rounds: 5, warmUp: 0 });
}

/** `persist` looks through the code in its folders for templates. Every tenth file here has to be parsed. */
async function persistBesideCode() {
  const { root } = generatedProject();
  const body = Array.from({ length: 60 }, (_, i) => `export const label${i} = (n: number) => \`\${n} boats\`;\n`).join(
    '',
  );
  const opening = (i) => (i % 10 === 0 ? "import { print } from 'graphql';" : "import query from './query.graphql';");
  const code = Array.from({ length: 5000 }, (_, i) => [`code/${i % 100}/${i}.ts`, `${opening(i)}\n${body}`]);
  const crowded = scratch({ 'query.graphql': 'query BesideCode { a }', ...Object.fromEntries(code) });
  const persist = (more) => () => {
    const { status, stdout } = gqlImport(root, ['persist', '.', more]);
    assert.ok(status === 0 && stdout.includes('BesideCode'));
  };
  const name = 'persist beside 5,000 code files, as a multiple of without them';
  await compare(name, persist(crowded), persist(path.join(crowded, 'query.graphql')), { rounds: 5, warmUp: 1 });
}

module.exports = async (project) => {
  await checkAgainstEmptyProcess(project);
  await persistAgainstApollo();
  await persistBesideCode();
};
