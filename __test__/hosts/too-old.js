// Hosts from before the versions that are supported, in the matrix.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { CHAIN } = require('./project.js');
const { app, node } = require('./support.js');

const plugin = (subpath) => `plugins: [require('graphql-import-native/${subpath}')()]`;
const vite = (name) => `import('${name}').then((vite) => (vite.build ? vite : vite.default))`;
const LIBRARY = "build: { lib: { entry: 'src/app.js', formats: ['es'] } }";

const RUNS = [
  [
    'Vite 4, build',
    `${vite('vite4')}.then(({ build }) => build({ ${LIBRARY}, ${plugin('vite')} }))`,
    'vite needs Vite 5',
  ],
  [
    'Vite 4, dev server',
    `${vite('vite4')}.then(({ createServer }) => createServer({ server: { middlewareMode: true, hmr: false }, ${plugin('vite')} }))`,
    'vite needs Vite 5',
  ],
  [
    'Rollup 2.77',
    `require('rollup2').rollup({ input: 'src/app.js', ${plugin('rollup')} })`,
    'rollup needs Rollup 2.78',
  ],
];

for (const [title, code, sentence] of RUNS) {
  test(`${title} gets one sentence that names the version needed`, async () => {
    const script = `${code}.catch((error) => console.log('Failed:', error.message)).then(() => process.exit())`;
    const { stdout } = await node(app({ ...CHAIN, 'main.js': script }), ['main.js']);
    assert.ok(stdout.endsWith(`Failed: graphql-import-native/${sentence} or later.\n`), stdout);
  });
}
