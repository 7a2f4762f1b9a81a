// Whole builds of a script that imports every file, each in a new process, and the bundles that they make.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { gzipSync } = require('node:zlib');
const { scratch, writeFiles } = require('../../__test__/support/scratch.js');
const { compare, consume, median, printRow, time } = require('../measure.js');

const PACKAGE = path.join(__dirname, '../..');

/** No esbuild plugin follows aliases, so there the empty loader stands in for the peer. */
const ROWS = [
  { title: 'webpack', host: 'webpack', kind: 'development' },
  { title: 'webpack, from its disk cache', host: 'webpack', kind: 'cached' },
  { title: 'webpack, production', host: 'webpack', kind: 'production', rounds: 3 },
  { title: 'Rspack', host: 'rspack', kind: 'development' },
  { title: 'Rspack, from its disk cache', host: 'rspack', kind: 'cached' },
  { title: 'Vite', host: 'vite', kind: 'build' },
  { title: "Vite's dev server, until it has served each module", host: 'vite', kind: 'serve' },
  { title: 'esbuild, against the empty loader', host: 'esbuild', kind: 'build', peer: 'empty' },
];

/** A copy of the project as an app. If it has no alias, it gets one, for each import that leaves its folder. */
function appOf({ root, files, alias }) {
  const app = scratch({ 'empty.js': 'module.exports = () => "module.exports = 0";' });
  const inApp = (file) => path.join(app, 'src', path.relative(root, file));
  const aliases = Object.keys(alias).length > 0 ? alias : { '~': root };
  fs.cpSync(root, inApp(root), { recursive: true });
  for (const file of aliases === alias ? [] : files) {
    const aliased = (_, to) => `#import "~/${path.relative(root, path.resolve(path.dirname(file), to))}"`;
    fs.writeFileSync(inApp(file), fs.readFileSync(file, 'utf8').replace(/#import "(\.\.\/[^"]+)"/g, aliased));
  }
  const imports = files.map(
    (file, i) => `import d${i} from ${JSON.stringify(`./${path.relative(app, inApp(file))}`)};\n`,
  );
  writeFiles(app, { 'app.mjs': `${imports.join('')}export const documents = [${files.map((_, i) => `d${i}`)}];` });
  // A disk cache does not trust the time of a file that has only just changed.
  const past = new Date(Date.now() - 60_000);
  for (const name of fs.readdirSync(app, { recursive: true })) fs.utimesSync(path.join(app, name), past, past);
  fs.symlinkSync(path.join(PACKAGE, 'node_modules'), path.join(app, 'node_modules'), 'junction');
  return { app, alias: Object.fromEntries(Object.entries(aliases).map(([key, to]) => [key, inApp(to)])) };
}

module.exports = async (project) => {
  const { app, alias } = appOf(project);
  const bundleOf = ({ host, kind }, side) => path.join(app, 'out', `${host}-${kind}-${side}.cjs`);

  function build({ host, kind }, side) {
    const args = [path.join(__dirname, '../build.js'), host, kind, side, JSON.stringify(alias)];
    const printed = execFileSync(process.execPath, args, { cwd: app, encoding: 'utf8' });
    if (kind === 'serve') assert.equal(Number(printed.trim().split('\n').at(-1)), project.files.length);
  }

  function runBundle(row, side) {
    delete require.cache[bundleOf(row, side)];
    const { documents } = require(bundleOf(row, side));
    assert.equal(documents.filter((document) => consume(document) > 1).length, project.files.length);
  }

  async function compareBuilds(row) {
    const { title, peer = 'peer', rounds = 7 } = row;
    const measured = [];
    // The first round fills the caches.
    for (let round = -1; round < rounds; round++) {
      const times = {};
      for (const side of new Set(['empty', 'ours', peer])) times[side] = await time(() => build(row, side));
      if (round >= 0) measured.push(times);
    }
    const ratio = median(measured.map((times) => times[peer] / times.ours)).toFixed(2);
    const [theirs, ours, empty] = [peer, 'ours', 'empty'].map((side) =>
      median(measured.map((times) => times[side])).toFixed(0),
    );
    printRow(title, `${ratio.padStart(6)}×  (${theirs} ms against ${ours} ms; an empty loader, ${empty} ms)`);
  }

  async function compareBundles(row) {
    for (const [what, encode] of Object.entries({ bundle: (bytes) => bytes, 'bundle, gzipped': gzipSync })) {
      const [theirs, ours] = ['peer', 'ours'].map((side) => encode(fs.readFileSync(bundleOf(row, side))).length / 1024);
      const figures = `(${Math.round(theirs)} KB against ${Math.round(ours)} KB)`;
      printRow(`  its ${what}, as a share of the peer's`, `${(ours / theirs).toFixed(2).padStart(6)}   ${figures}`);
    }
    const [theirs, ours] = ['peer', 'ours'].map((side) => () => runBundle(row, side));
    await compare('  running it for the first time', theirs, ours, { rounds: 1, warmUp: 0 });
  }

  require('graphql-tag').disableFragmentWarnings();
  for (const row of ROWS) {
    await compareBuilds(row);
    if (row.kind === 'production' || row.title === 'Vite') await compareBundles(row);
    else if (row.kind !== 'serve') runBundle(row, 'ours');
  }
};
