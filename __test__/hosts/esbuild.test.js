const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const esbuild = require('esbuild');
const graphql = require('graphql-import-native/esbuild');
const options = require('./options.js');
const project = require('./project.js');
const { app, documented, importFresh, installed, link, succeed } = require('./support.js');

const TSCONFIG = { 'tsconfig.json': '{ "compilerOptions": { "paths": { "~/*": ["./src/*"] } } }' };

const settingsFor = (root, pluginOptions) => ({
  absWorkingDir: root,
  entryPoints: ['src/app.js'],
  outfile: 'dist/app.mjs',
  bundle: true,
  format: 'esm',
  logLevel: 'silent',
  plugins: [graphql(pluginOptions)],
});

test("the documented script gives the shared project's documents", async () => {
  const root = project.sharedProject({ ...documented('build.mjs'), ...TSCONFIG });
  link(installed('esbuild'), path.join(root, 'node_modules/esbuild'));
  await succeed(root, ['build.mjs']);
  project.assertModules(root, await importFresh(path.join(root, 'dist/app.mjs')));
  project.assertPortable(root, path.join(root, 'dist/app.mjs'));
  project.assertOneReader(path.join(root, 'dist/app.mjs'));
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

async function bundled(settings) {
  await esbuild.build(settings);
  return (await importFresh(path.join(settings.absWorkingDir, 'dist/app.mjs'))).default;
}

test('takes every option', (t) =>
  options.testOptions(t, (root) => bundled(settingsFor(root, options.requireIn(root, './options.cjs')))));

test("follows esbuild's aliases and endings, in globs too", async () => {
  const settings = { alias: { '~': './src' }, resolveExtensions: options.HOST_ENDINGS };
  options.assertHostPaths(await bundled({ ...settingsFor(app(options.HOST_PATHS)), ...settings }));
});

const externalizer = {
  name: 'externalizer',
  setup: (build) => build.onResolve({ filter: /^[a-z][a-z]/ }, ({ kind }) => ({ external: kind !== 'entry-point' })),
};

for (const [name, rule] of Object.entries({
  packages: { packages: 'external' },
  'a pattern': { external: ['graphql*', 'node:*'] },
  'a plugin': { plugins: [externalizer, graphql()] },
})) {
  test(`a library loads when ${name} decides what is external`, async () => {
    const settings = { ...settingsFor(app(options.LIBRARY_FILES)), alias: { '~': './src' }, ...rule };
    assert.equal(project.fieldOf(await bundled(settings)), 'bundled');
  });
}

test('an import that asks for text gets it', async () => {
  const root = app(project.TEXT_APP);
  await esbuild.build(settingsFor(root));
  project.assertText(await importFresh(path.join(root, 'dist/app.mjs')));
});

test('the metafile lists imported fragments, for tools that watch by it', async () => {
  const { metafile } = await esbuild.build({ ...settingsFor(app(project.CHAIN)), metafile: true });
  assert.equal(metafile.inputs['src/inner.gql'].bytes, project.CHAIN['src/inner.gql'].length);
});
