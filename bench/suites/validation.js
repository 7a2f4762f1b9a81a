// `check --schema` and `types` against Graphox, a binary that ignores `#import`, and how `check --schema` grows.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { executable } = require('../../__test__/support/command.js');
const { writeFiles } = require('../../__test__/support/scratch.js');
const { install } = require('../../scripts/matrix/install.js');
const { compare, median, printRow } = require('../measure.js');
const { githubProject, typedProject } = require('../typed-projects.js');

const FILES = {
  'graphox.yaml':
    'projects:\n  - schema: "schema.graphql"\n    include: "documents/**/*.graphql"\n    output_dir: "out"\n',
  'usage.js': "process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));",
};

function ours(node, root, command, schema, ...flags) {
  const args = [...flags, executable, command, 'documents', '--schema', schema];
  const { status, stdout, stderr } = spawnSync(node, args, { cwd: root, encoding: 'utf8' });
  assert.equal(status, 0, stdout + stderr);
  return stdout;
}

function growth(node, title, options) {
  const [small, large] = [1000, 10_000].map((size) => {
    const root = githubProject(size, options);
    writeFiles(root, FILES);
    const run = () =>
      JSON.parse(ours(node, root, 'check', 'schema.graphql', '--require', './usage.js').trim().split('\n').at(-1));
    const runs = Array.from({ length: 5 }, run);
    return {
      ms: median(runs.map((it) => it.userCPUTime + it.systemCPUTime)) / 1000,
      megabytes: median(runs.map((it) => it.maxRSS)) / 1024,
    };
  });
  const figures = `(${large.ms.toFixed(0)} ms of CPU, and ${large.megabytes.toFixed(0)} MB)`;
  printRow(
    `10,000 files ${title}, as a multiple of 1,000`,
    `${(large.ms / small.ms).toFixed(1).padStart(6)}×  ${figures}`,
  );
}

module.exports = async () => {
  if (process.platform !== 'linux' || process.arch !== 'x64') return printRow('against Graphox', 'needs Linux x64');
  const [peers, nodes] = await Promise.all([
    install(path.join(__dirname, '../peers')),
    install(path.join(__dirname, '../../scripts/matrix/nodes'), '--no-bin-links'),
  ]);
  const node = path.join(nodes, 'node_modules/node-24.21.0/bin/node');
  const binary = path.join(peers, 'node_modules/@graphox/linux-x64/bin/graphox');
  fs.chmodSync(binary, 0o755);
  // Its own lints may set its status to 1.
  const theirs = (root, command) => () =>
    assert.ok([0, 1].includes(spawnSync(binary, [command], { cwd: root }).status));
  const mine = (root, command, schema) => () => ours(node, root, command, `schema.${schema ?? 'graphql'}`);

  const [small, github] = [typedProject(), githubProject(220)];
  for (const root of [small, github]) writeFiles(root, FILES);
  await compare('check --schema, 75 files, against Graphox', theirs(small, 'check'), mine(small, 'check'));
  await compare(
    "check --schema, 220 files on GitHub's schema, against Graphox",
    theirs(github, 'check'),
    mine(github, 'check'),
  );
  await compare('types, 75 files, against Graphox', theirs(small, 'codegen'), mine(small, 'types'));
  await compare(
    "types from GitHub's schema as JSON, against the same as SDL",
    mine(github, 'types'),
    mine(github, 'types', 'json'),
  );
  growth(node, "on GitHub's schema");
  growth(node, 'that import by name from one glob', { byGlob: true });
};
