const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const project = require('./project.js');
const { app, change, documented, eventually, follow, importFresh, installed, succeed } = require('./support.js');

const CONFIG = documented('vite.config.mjs');
const LIBRARY = { lib: { entry: 'src/app.js', formats: ['es'], fileName: () => 'app.mjs' } };

async function build(root, settings = {}) {
  const vite = await import('vite');
  return vite.build({ root, logLevel: 'silent', build: LIBRARY, ...settings });
}

/** A dev server, and the messages that it sends to pages. */
async function serve(t, root) {
  const vite = await import('vite');
  const server = await vite.createServer({ root, logLevel: 'silent', server: { host: '127.0.0.1', port: 0 } });
  t.after(() => server.close());
  await server.listen();
  const origin = `127.0.0.1:${server.httpServer.address().port}`;
  const { client } = server.environments;
  const sent = t.mock.method(client.hot, 'send');
  return { server, client, origin, messages: () => sent.mock.calls.map((call) => call.arguments[0]) };
}

const bundleOf = (root) => path.join(root, 'dist/app.mjs');

test("a build gives the shared project's documents", async () => {
  const root = project.sharedProject(CONFIG);
  await build(root);
  project.assertModules(root, await importFresh(bundleOf(root)));
  project.assertPortable(root, bundleOf(root));
});

test("an SSR build and the server's module loader give them too", async (t) => {
  const root = project.sharedProject(CONFIG);
  await build(root, { build: { ssr: 'src/app.js' } });
  project.assertModules(root, await importFresh(bundleOf(root)));
  const { server } = await serve(t, root);
  project.assertModules(root, await server.ssrLoadModule('/src/app.js'));
});

test('Vitest gives them too', async () => {
  const root = project.sharedProject({
    ...CONFIG,
    'app.test.js': `import { createRequire } from 'node:module';
      import * as modules from './src/app.js';
      const { assertModules } = createRequire(import.meta.url)(${JSON.stringify(require.resolve('./project.js'))});
      test('documents', () => assertModules(process.cwd(), modules));`,
  });
  const { output } = await succeed(root, [installed('vitest/vitest.mjs'), 'run', '--globals']);
  assert.match(output, /Tests +1 passed/);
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

test("a warning goes to Vite's logger", async () => {
  const warnings = [];
  const { createLogger } = await import('vite');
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
  const { origin, messages } = await serve(t, root);
  const get = async (url) => (await fetch(`http://${origin}/src/${url}`)).text();
  for (const name of names) for (const url of [`${name}.js`, `${name}.graphql?import`]) await get(url);

  const edit = () => change(root, { 'src/inner.gql': 'fragment Inner on T { edited }' });
  edit();
  const { updates } = await eventually(() => messages().find(({ type }) => type === 'update') ?? assert.fail(), edit);
  assert.deepEqual([...new Set(updates.map((update) => update.path))].sort(), ['/src/query.js', '/src/second.js']);
  assert.ok(messages().every(({ type }) => type !== 'full-reload'));
  await eventually(async () => assert.match(await get('query.graphql?import'), /edited/));
  assert.match(await get('second.graphql?import'), /edited/);
});

test('the dev server follows edited, new and deleted files, and recovers from errors', async (t) => {
  const root = app({ ...CONFIG, ...project.CHAIN });
  const { server } = await serve(t, root);
  const field = ({ default: document }) => project.fieldOf(document);
  await follow(root, project.STORY, () => server.ssrLoadModule('/src/app.js').then(field, (error) => error.message));
});

test('a page that failed on its first load is reloaded when the fault is mended', async (t) => {
  const root = app({ ...CONFIG, ...project.CHAIN, 'src/inner.gql': 'fragment Inner on T {' });
  const { client, messages } = await serve(t, root);
  await assert.rejects(client.transformRequest('/src/query.graphql'), ({ loc }) => loc.file.endsWith('inner.gql'));
  const mend = () => change(root, { 'src/inner.gql': project.CHAIN['src/inner.gql'] });
  mend();
  await eventually(() => assert.ok(messages().some(({ type }) => type === 'full-reload')), mend);
});

test('build --watch follows edited, new and deleted files, and recovers from errors', async (t) => {
  const root = app({ ...CONFIG, ...project.CHAIN });
  const watcher = await build(root, { build: { ...LIBRARY, watch: {} } });
  t.after(() => watcher.close());
  let latest;
  watcher.on('event', async ({ code, error }) => {
    if (code === 'ERROR') latest = error.message;
    if (code === 'BUNDLE_END') latest = project.fieldOf((await importFresh(bundleOf(root))).default);
  });
  // Rolldown does not watch for a new file that would take precedence over one that was found.
  const story = project.STORY.filter(([, field]) => field !== 'preferred');
  await follow(root, story, () => latest);
});
