const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { setTimeout: sleep } = require('node:timers/promises');
const { withLinks } = require('../support/platform.js');
const options = require('./options.js');
const project = require('./project.js');
const { app, change, documented, eventually, importFresh, settle } = require('./support.js');
const { loadVite, runAsPage, serve } = require('./vite-server.js');

const CONFIG = documented('vite.config.mjs');
const LIBRARY = { lib: { entry: 'src/app.js', formats: ['es'], fileName: () => 'app.mjs' } };

async function build(root, settings = {}) {
  const vite = await loadVite();
  return vite.build({ root, logLevel: 'silent', build: LIBRARY, ...settings });
}

const bundleOf = (root) => path.join(root, 'dist/app.mjs');

test("a build gives the shared project's documents", async () => {
  const root = project.sharedProject(CONFIG);
  await build(root);
  project.assertModules(root, await importFresh(bundleOf(root)));
  project.assertPortable(root, bundleOf(root));
  project.assertOneReader(bundleOf(root));
});

test("an SSR build and the server's module loader give them too", async (t) => {
  const root = project.sharedProject(CONFIG);
  await build(root, { build: { ssr: 'src/app.js' } });
  project.assertModules(root, await importFresh(bundleOf(root)));
  const { server } = await serve(t, root);
  project.assertModules(root, await server.ssrLoadModule('/src/app.js'));
});

test('a build shakes out unused exports', async () => {
  const root = app({ ...CONFIG, ...project.SHAKEN });
  await build(root);
  project.assertShaken(fs.readFileSync(bundleOf(root), 'utf8'));
});

test('?raw and ?url are left to Vite, and any other query is ours', async () => {
  const exports = ['raw', 'url', 'v=1'].map(
    (query) => `export { default as ${query[0]} } from './a.graphql?${query}';`,
  );
  const root = app({ ...CONFIG, 'src/a.graphql': '{ a } # as written', 'src/app.js': exports.join('\n') });
  await build(root);
  const { r, u, v } = await importFresh(bundleOf(root));
  assert.equal(r, '{ a } # as written');
  assert.match(u, /^data:/);
  assert.equal(v.kind, 'Document');
});

test('a build takes the text that another plugin loads or changes', async () => {
  const isOurs = (id) => id.endsWith('a.graphql');
  const others = {
    loaded: { name: 'other', load: (id) => (isOurs(id) ? '{ loaded }' : null) },
    changed: { name: 'other', transform: { order: 'pre', handler: (_, id) => (isOurs(id) ? '{ changed }' : null) } },
  };
  for (const [field, plugin] of Object.entries(others)) {
    const root = app({ ...CONFIG, 'src/a.graphql': '{ a }', 'src/app.js': "export { default } from './a.graphql';" });
    await build(root, { plugins: [plugin] });
    assert.equal((await importFresh(bundleOf(root))).default.loc.source.body, `{${field}}`);
  }
});

test('a build that keeps its modules apart keeps the reader among them', async () => {
  const root = app({ ...CONFIG, 'src/a.graphql': '{ a }', 'src/app.js': "export { default } from './a.graphql';" });
  await build(root, {
    build: { ...LIBRARY, rollupOptions: { output: { preserveModules: true, entryFileNames: '[name].mjs' } } },
  });
  const written = fs.readdirSync(path.join(root, 'dist'), { recursive: true });
  assert.deepEqual(
    written.filter((name) => /node_modules|module.runtime/.test(name)),
    [],
  );
  assert.equal((await importFresh(bundleOf(root))).default.loc.source.body, '{a}');
});

test("a warning goes to Vite's logger", async () => {
  const warnings = [];
  const { createLogger } = await loadVite();
  const customLogger = { ...createLogger('silent'), warn: (text) => warnings.push(text) };
  await build(app({ ...CONFIG, ...project.UNDEFINED_SPREAD }), { customLogger, logLevel: 'warn' });
  assert.match(warnings.join(), /inner\.gql:2:\d+[\s\S]*Nowhere/);
});

test('editing a fragment hot-updates every document that holds it, and no other', async (t) => {
  const names = ['query', 'second', 'apart'];
  const view = (name) => `import document from './${name}.graphql';\nimport.meta.hot.accept();\nconsole.log(document);`;
  const root = app({
    ...CONFIG,
    ...project.CHAIN,
    'src/second.graphql': '#import "~/inner.gql"\nquery Second { ...Inner }',
    'src/apart.graphql': '{ apart }',
    ...Object.fromEntries(names.map((name) => [`src/${name}.js`, view(name)])),
  });
  const { messages, ...served } = await serve(t, root);
  const get = (url) => served.get(`/src/${url}`);
  for (const name of names) for (const url of [`${name}.js`, `${name}.graphql?import`]) await get(url);

  await settle();
  change(root, { 'src/inner.gql': 'fragment Inner on T { edited }' });
  const updated = () => [...new Set(messages().flatMap(({ updates = [] }) => updates.map(({ path }) => path)))].sort();
  await eventually(() => assert.deepEqual(updated(), ['/src/query.js', '/src/second.js']));
  assert.ok(messages().every(({ type }) => type !== 'full-reload'));
  await eventually(async () => assert.match(await get('query.graphql?import'), /edited/));
  assert.match(await get('second.graphql?import'), /edited/);
});

test('a page that failed on its first load is reloaded when the fault is mended', async (t) => {
  const root = app({ ...CONFIG, ...project.CHAIN, 'src/inner.gql': 'fragment Inner on T {' });
  const { server, messages } = await serve(t, root);
  await assert.rejects(server.transformRequest('/src/query.graphql'), ({ loc }) => loc.file.endsWith('inner.gql'));
  await settle();
  change(root, { 'src/inner.gql': project.CHAIN['src/inner.gql'] });
  await eventually(() => assert.ok(messages().some(({ type }) => type === 'full-reload')));
});

/** The settings for a project that has no configuration file. */
const withPlugin = (root, pluginOptions, more) => ({
  configFile: false,
  plugins: [options.requireIn(root, 'graphql-import-native/vite')(pluginOptions)],
  ...more,
});

const MODES = {
  async 'a build'(_t, root, settings) {
    await build(root, settings);
    return importFresh(bundleOf(root));
  },
  async 'a page'(t, root, settings) {
    const { server, get } = await serve(t, root, settings);
    // A page gets only the status of a failure.
    if (fs.existsSync(path.join(root, 'src/a.graphql'))) await server.transformRequest('/src/a.graphql');
    return runAsPage(get, '/src/app.js');
  },
  'the server': async (t, root, settings) => (await serve(t, root, settings)).server.ssrLoadModule('/src/app.js'),
};

for (const [mode, load] of Object.entries(MODES)) {
  test(`${mode} takes every option`, (t) =>
    options.testOptions(
      t,
      async (root) => (await load(t, root, withPlugin(root, options.requireIn(root, './options.cjs')))).default,
    ));

  test(`${mode} follows Vite's aliases and endings, in globs too`, async (t) => {
    const root = app(options.HOST_PATHS);
    const resolve = { alias: { '~': '/src' }, extensions: options.HOST_ENDINGS };
    options.assertHostPaths((await load(t, root, withPlugin(root, {}, { resolve }))).default);
  });

  test(`${mode} leaves the files that are excluded to other plugins`, async (t) => {
    const root = app({
      'src/app.js': "export { default as a } from './a.graphql';\nexport { default as b } from './raw/b.gql';",
      'src/a.graphql': '{ a }',
      'src/raw/b.gql': '{ b }',
    });
    const settings = withPlugin(root, { exclude: '**/raw/**' });
    settings.plugins.push({ name: 'text', transform: (code) => (code === '{ b }' ? 'export default "left";' : null) });
    const { a, b } = await load(t, root, settings);
    assert.deepEqual([a.kind, b], ['Document', 'left']);
  });
}

const LIBRARIES = [
  ...Object.entries(options.EXTERNALS).map(([name, external]) => [name, { external }, []]),
  ['a plugin', {}, [options.externalizer]],
];

for (const [name, rollupOptions, plugins] of LIBRARIES) {
  test(`a library loads when ${name} decides what is external`, async () => {
    const root = app(options.LIBRARY_FILES);
    const settings = withPlugin(
      root,
      {},
      { resolve: { alias: { '~': path.join(root, 'src') } }, build: { ...LIBRARY, rollupOptions } },
    );
    settings.plugins.unshift(...plugins);
    await build(root, settings);
    assert.equal(project.fieldOf((await importFresh(bundleOf(root))).default), 'bundled');
    assert.match(fs.readFileSync(bundleOf(root), 'utf8'), /from "node:os"/);
  });
}

test("a dependency's GraphQL files are served, and never from the optimizer's cache", async (t) => {
  const root = app({
    ...CONFIG,
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': "export { Q, byName } from 'ui';\nexport { default as required } from 'old-ui';",
    'node_modules/ui/package.json': JSON.stringify({
      name: 'ui',
      type: 'module',
      exports: { '.': './index.js', './q': './q.graphql' },
    }),
    'node_modules/ui/index.js': "export * from './q.graphql';\nexport { Q as byName } from 'ui/q';",
    'node_modules/ui/q.graphql': '#import "./f"\nquery Q { ...F }',
    'node_modules/old-ui/package.json': '{ "name": "old-ui" }',
    'node_modules/old-ui/index.js': "module.exports = require('../ui/q.graphql').Q;",
  });
  for (const field of ['cold', 'warm']) {
    await t.test(field, async (t) => {
      change(root, { 'node_modules/ui/f.graphql': `fragment F on T { ${field} }` });
      const { get } = await serve(t, root);
      assert.match(await get('/main.js'), /\.vite\/deps\/ui\.js/);
      const { Q, byName, required } = await runAsPage(get, '/main.js');
      assert.deepEqual([Q, byName, required].map(project.fieldOf), [field, field, field]);
    });
  }
});

test('an unknown option gets a warning', async () => {
  const root = app(project.CHAIN);
  const warnings = [];
  const customLogger = { ...(await loadVite()).createLogger('silent'), warn: (text) => warnings.push(text) };
  await build(root, withPlugin(root, { noSourceMap: true }, { customLogger }));
  assert.match(warnings.join(), /does not know the option "noSourceMap"/);
});

test('build --watch sees a link that is repointed while a build is running', withLinks, async (t) => {
  const root = app({
    ...project.CHAIN,
    'src/a.txt': 'fragment Inner on T { a }',
    'src/b.txt': 'fragment Inner on T { b }',
  });
  change(root, { 'src/inner.gql': { link: 'a.txt' } });
  let latest;
  const repointer = {
    name: 'repointer',
    async buildEnd() {
      if (latest !== undefined) return;
      change(root, { 'src/inner.gql': { link: 'b.txt' } });
      // The build must outlast one poll. On a slower machine the test only becomes easier.
      await sleep(500);
    },
    writeBundle: async () => {
      latest = project.fieldOf((await importFresh(bundleOf(root))).default);
    },
  };
  const settings = withPlugin(root, {}, { build: { ...LIBRARY, watch: {} } });
  settings.plugins.push(repointer);
  const watcher = await build(root, settings);
  t.after(() => watcher.close());
  await eventually(() => assert.equal(latest, 'b'));
});

test('a web worker gets documents, whether or not the plugin is listed for workers', async () => {
  const root = app({
    ...project.CHAIN,
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });",
    'worker.js': "import document from './src/query.graphql';\npostMessage(document);",
  });
  for (const worker of [{}, { plugins: () => withPlugin(root).plugins }]) {
    const { output } = await build(root, withPlugin(root, {}, { worker, build: {} }));
    assert.match(String(output.find(({ fileName }) => fileName.includes('worker')).source), /Inner on T\{first/);
  }
});

test('an SSR build prints no text that a textual replacer would take for code, and still shakes', async () => {
  const risky = 'typeof window, process.env.NODE_ENV, import.meta.dev, globalThis.process.x, __DEV__';
  const two = `query Used { wanted(a: "${risky}") }\nquery Other { unwanted(a: "${risky}") }\ntype T { "${risky}" a: ID }`;
  for (const minify of [false, true]) {
    const root = app({ ...CONFIG, 'src/app.js': project.SHAKEN['src/app.js'], 'src/two.graphql': two });
    await build(root, { build: { ssr: 'src/app.js', minify } });
    const code = fs.readFileSync(bundleOf(root), 'utf8');
    assert.doesNotMatch(code, /typeof window|process\.|import\.meta|globalThis\.|__DEV__/);
    project.assertShaken(code);
    assert.equal((await importFresh(bundleOf(root))).Used.loc.source.body, `query Used{wanted(a:"${risky}")}`);
  }
});

test('in a build, an import that asks for text gets it, unless Vite has stripped the attribute', async () => {
  const root = app({ ...CONFIG, ...project.TEXT_APP });
  const { version, rolldownVersion } = await loadVite();
  const experiment = rolldownVersion && { rolldownOptions: { experimental: { importAttributes: true } } };
  await build(root, { build: { ...LIBRARY, ...experiment } });
  const module = await importFresh(bundleOf(root));
  if (Number.parseInt(version, 10) >= 7) project.assertText(module);
  else assert.equal(module.text.kind, 'Document');
});
