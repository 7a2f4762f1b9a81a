const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const esbuild = require('esbuild');
const graphql = require('graphql-import-native/esbuild');
const project = require('./project.js');
const { app, documented, follow, importFresh, installed, link, succeed } = require('./support.js');

const TSCONFIG = { 'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }' };

const settingsFor = (root, ...plugins) => ({
  absWorkingDir: root,
  entryPoints: ['src/app.js'],
  outfile: 'dist/app.mjs',
  bundle: true,
  format: 'esm',
  logLevel: 'silent',
  plugins: [graphql(), ...plugins],
});

test("the documented script gives the shared project's documents", async () => {
  const root = project.sharedProject({ ...documented('build.mjs'), ...TSCONFIG });
  link(installed('esbuild'), path.join(root, 'node_modules/esbuild'));
  await succeed(root, ['build.mjs']);
  project.assertModules(root, await importFresh(path.join(root, 'dist/app.mjs')));
  project.assertPortable(root, path.join(root, 'dist/app.mjs'));
});

test('shakes out unused exports', async () => {
  const { outputFiles } = await esbuild.build({ ...settingsFor(app(project.SHAKEN)), write: false });
  project.assertShaken(outputFiles[0].text);
});

test('without bundling, a module stands alone', async () => {
  const root = app(project.CHAIN);
  await esbuild.build({ ...settingsFor(root), entryPoints: ['src/query.graphql'], bundle: false });
  assert.equal(project.fieldOf((await importFresh(path.join(root, 'dist/app.mjs'))).Q), 'first');
});

test('errors and warnings are located in the file that holds them', async () => {
  const place = ({ location }) => [location.file, location.line, location.column, location.lineText];
  const { warnings } = await esbuild.build(settingsFor(app(project.UNDEFINED_SPREAD)));
  assert.deepEqual(warnings.map(place), [['src/inner.gql', 2, 2, '  ...Nowhere']]);
  const broken = app({ ...project.CHAIN, 'src/inner.gql': 'fragment Inner on T {\n  a(x: "é", b: )\n}' });
  const { errors } = await esbuild.build(settingsFor(broken)).catch((failure) => failure);
  assert.deepEqual(errors.map(place), [['src/inner.gql', 2, 16, '  a(x: "é", b: )']]);
});

test('watch mode follows edited, new and deleted files, and recovers from errors', async (t) => {
  const root = app({ ...project.CHAIN, ...TSCONFIG });
  let latest;
  const onEnd = async ({ errors }) => {
    const text = await esbuild.formatMessages(errors, { kind: 'error' });
    latest = text.join() || project.fieldOf((await importFresh(path.join(root, 'dist/app.mjs'))).default);
  };
  const context = await esbuild.context(settingsFor(root, { name: 'look', setup: (build) => build.onEnd(onEnd) }));
  t.after(() => context.dispose());
  await context.watch();
  await follow(root, project.STORY, () => latest);
});
