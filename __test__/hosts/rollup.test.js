const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const options = require('./options.js');
const project = require('./project.js');
const { app, documented, importFresh, installed, succeed } = require('./support.js');

const { rollup } = require(installed('rollup'));

const aliasPlugin = (root) => ({
  name: 'alias',
  resolveId: (id) => (id.startsWith('~/') ? path.join(root, 'src', id.slice(2)) : null),
});

function settingsFor(root, pluginOptions, ...plugins) {
  return {
    input: path.join(root, 'src/app.js'),
    output: { file: path.join(root, 'dist/app.mjs') },
    plugins: [aliasPlugin(root), options.requireIn(root, 'graphql-import-native/rollup')(pluginOptions), ...plugins],
  };
}

async function build(settings) {
  const bundle = await rollup(settings);
  const { output } = await bundle.write(settings.output);
  return { code: output[0].code, cache: bundle.cache, module: await importFresh(settings.output.file) };
}

test("the documented config gives the shared project's documents", async () => {
  const root = project.sharedProject(documented('rollup.config.mjs'));
  await succeed(root, [installed('rollup/dist/bin/rollup'), '--config', '--failAfterWarnings']);
  project.assertModules(root, await importFresh(path.join(root, 'dist/app.mjs')));
  project.assertPortable(root, path.join(root, 'dist/app.mjs'));
  project.assertOneReader(path.join(root, 'dist/app.mjs'));
});

test("asks other plugins' resolvers, and never takes a script for an answer", async () => {
  const root = project.sharedProject();
  const scripts = {
    name: 'scripts',
    resolveId: (id) => (id === 'fleet/flag.graphql' ? `${root}/src/parts/User.js` : null),
  };
  project.assertModules(root, (await build(settingsFor(root, {}, scripts))).module);
});

for (const output of ['document', 'string']) {
  test(`shakes out unused exports (${output})`, async () => {
    project.assertShaken((await build(settingsFor(app(project.SHAKEN), { output }))).code);
  });
}

test('include and exclude leave other files to other plugins', async () => {
  const root = app({
    'src/app.js': "export { default as a } from './a.graphql'; export { default as b } from './raw/b.GQL';",
    'src/a.graphql': '{ a }',
    'src/raw/b.GQL': '{ b }',
  });
  const text = { name: 'text', transform: (code) => (code.startsWith('{') ? 'export default "left";' : null) };
  const kinds = async (filter) => {
    const { a, b } = (await build(settingsFor(root, filter, text))).module;
    return [a.kind ?? a, b.kind ?? b];
  };
  assert.deepEqual(await kinds({}), ['Document', 'Document']);
  assert.deepEqual(await kinds({ exclude: '**/raw/**' }), ['Document', 'left']);
  assert.deepEqual(await kinds({ include: [/raw/, '**/*.js'] }), ['left', 'Document']);
});

test('expands the text that earlier plugins made, and passes the expansion options on', async () => {
  const root = app({ ...project.CHAIN, 'src/outer.graphql': 'fragment Outer on T { a }\nfragment Idle on T { b }' });
  const resolver = (_from, to) =>
    to === 'made' ? { path: '/made.graphql', source: 'fragment M on T { m }' } : undefined;
  const settings = settingsFor(root, { prune: true, noLocation: true, resolver });
  const transform = (code, id) => (id.endsWith('.graphql') ? `#import "made"\n${code} query Added { ...M }` : null);
  settings.plugins.unshift({ name: 'earlier', transform });
  const document = (await build(settings)).module.default;
  assert.deepEqual(project.namesIn(document), ['Q', 'Added', 'M', 'Outer']);
  assert.deepEqual(Object.keys(document), ['kind', 'definitions']);
});

test('keeps the first of two namesakes with a located warning, unless onConflict says otherwise', async () => {
  const root = app({ ...project.CHAIN, 'src/query.graphql': '#import "./inner"\nfragment Inner on T { own }' });
  const logs = [];
  const { module } = await build({ ...settingsFor(root), onwarn: (log) => logs.push(log) });
  assert.equal(project.fieldOf(module.default), 'own');
  assert.deepEqual(
    logs.map(({ pluginCode, loc }) => [pluginCode, path.basename(loc.file), loc.line]),
    [['CONFLICT', 'inner.gql', 1]],
  );
  await assert.rejects(build(settingsFor(root, { onConflict: 'error' })), { pluginCode: 'CONFLICT' });
});

test('takes every option', (t) =>
  options.testOptions(
    t,
    async (root) => (await build(settingsFor(root, options.requireIn(root, './options.cjs')))).module.default,
  ));

test("a glob and a folder are found behind another plugin's alias", async () => {
  const root = app({ ...options.HOST_PATHS, 'src/q.graphql': '#import "~/parts/**/*.graphql"\n#import "~/deck"' });
  assert.deepEqual(project.namesIn((await build(settingsFor(root))).module.default), ['A', 'B', 'Deck']);
});

for (const [name, external] of [...Object.entries(options.EXTERNALS), ['a plugin']]) {
  test(`a library loads when ${name} decides what is external`, async () => {
    const settings = { ...settingsFor(app(options.LIBRARY_FILES)), external };
    if (!external) settings.plugins.unshift(options.externalizer);
    const { code, module } = await build(settings);
    assert.equal(project.fieldOf(module.default), 'bundled');
    assert.match(code, /from 'node:os'/);
  });
}

test('a cache handed to the next build does not hide new options, even for a file without imports', async () => {
  const root = app({ ...project.CHAIN, 'src/query.graphql': '{ alone }' });
  const { cache } = await build(settingsFor(root));
  assert.equal((await build({ ...settingsFor(root, { output: 'string' }), cache })).module.default, '{alone}');
});

test('an import that asks for text or bytes gets them, beside the document of the same file', async () => {
  const more = `export { default as bytes } from '~/outer.graphql' with { type: 'bytes' };
    export { default as outer } from '../src/outer.graphql';`;
  const root = app({ ...project.TEXT_APP, 'src/app.js': `${project.TEXT_APP['src/app.js']}\n${more}` });
  const { module } = await build({ ...settingsFor(root), onwarn: assert.fail });
  project.assertText(module);
  assert.deepEqual([new TextDecoder().decode(module.bytes), module.outer.kind], [module.text, 'Document']);
});
