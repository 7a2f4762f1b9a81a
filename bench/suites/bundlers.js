// Whole builds of a script that imports every file, beside graphql-tag/loader and vite-plugin-graphql-loader.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { promisify } = require('node:util');
const { gzipSync } = require('node:zlib');
const gql = require('graphql-tag');
const webpack = promisify(require('webpack'));
const { scratch } = require('../../__test__/support/scratch.js');
const { compare, consume, printRow } = require('../measure.js');

const SLOW = { rounds: 3, warmUp: 0 };
const QUICK = { rounds: 5, warmUp: 1 };

module.exports = async ({ files, alias }) => {
  const imports = files.map((file, i) => `import d${i} from ${JSON.stringify(file)};\n`).join('');
  const root = scratch({ 'app.mjs': `${imports}export const documents = [${files.map((_, i) => `d${i}`)}];` });
  const bundleOf = (side) => path.join(root, `${side}.cjs`);
  gql.disableFragmentWarnings();

  // The peers parse through graphql-tag's cache, which a real build starts without.
  const withWebpack = (side, loader, mode) => async () => {
    gql.resetCaches();
    const stats = await webpack({
      mode,
      devtool: false,
      context: root,
      entry: './app.mjs',
      resolve: { alias },
      output: { path: root, filename: `${side}.cjs`, library: { type: 'commonjs2' } },
      module: { rules: [{ test: /\.(graphql|gql)$/, loader: require.resolve(loader) }] },
    });
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
  };

  const vite = await import('vite');
  const withVite = (side, plugin) => async () => {
    gql.resetCaches();
    const lib = { entry: 'app.mjs', formats: ['cjs'], fileName: () => `${side}.cjs` };
    const build = { lib, outDir: root, emptyOutDir: false };
    await vite.build({ configFile: false, root, logLevel: 'silent', plugins: [plugin()], resolve: { alias }, build });
  };

  const load = (side) => () => {
    delete require.cache[bundleOf(side)];
    const { documents } = require(bundleOf(side));
    assert.equal(documents.filter((document) => consume(document) > 1).length, files.length);
  };

  async function compareBundles(host) {
    for (const [what, encode] of Object.entries({ bundle: (bytes) => bytes, 'bundle, gzipped': gzipSync })) {
      const [theirs, ours] = ['theirs', 'ours'].map((side) => encode(fs.readFileSync(bundleOf(side))).length / 1024);
      const figures = `(${Math.round(theirs)} KB against ${Math.round(ours)} KB)`;
      printRow(`${host}: ${what}, as a share of the peer's`, `${(ours / theirs).toFixed(2).padStart(6)}   ${figures}`);
    }
    await compare(`${host}: running the bundle for the first time`, load('theirs'), load('ours'), {
      rounds: 1,
      warmUp: 0,
    });
  }

  for (const [mode, rounds] of Object.entries({ development: QUICK, production: SLOW })) {
    const theirs = withWebpack('theirs', 'graphql-tag/loader', mode);
    const ours = withWebpack('ours', 'graphql-import-native/webpack', mode);
    await compare(`webpack: ${mode} build, against graphql-tag/loader`, theirs, ours, rounds);
  }
  await compareBundles('webpack');

  const theirs = withVite('theirs', (await import('vite-plugin-graphql-loader')).default);
  const ours = withVite('ours', require('graphql-import-native/vite'));
  await compare('Vite: build, against vite-plugin-graphql-loader', theirs, ours, QUICK);
  await compareBundles('Vite');
};
