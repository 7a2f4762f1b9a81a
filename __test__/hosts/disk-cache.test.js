// The disk caches of webpack and Rspack keep our modules from one process to the next, and never for too long.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { app, change, REPOSITORY, succeed } = require('./support.js');

const COUNT = 12;
const hull = (field) => `fragment Hull on Boat { ${field} }`;

/** The settings come from the environment, so that no build dependency changes with them. */
const script = (name) => `const host = require(require.resolve('${name}', { paths: [${JSON.stringify(REPOSITORY)}] }));
  const { alias, modules, isListed, options, tap } = JSON.parse(process.env.SETTINGS);
  const plugins = tap ? [require('./plugin.js')(tap)] : [];
  const directory = __dirname + '/cache', listed = isListed ? [__filename] : [];
  const cache = host.rspackVersion
    ? { type: 'persistent', storage: { type: 'filesystem', directory }, buildDependencies: listed }
    : { type: 'filesystem', cacheDirectory: directory, buildDependencies: { config: listed } };
  const compiler = (host.rspack ?? host)({
    mode: 'development', devtool: false, context: __dirname, entry: './src/app.js', target: 'node', cache, plugins,
    output: { path: __dirname + '/dist', library: { type: 'commonjs2' } },
    resolve: { alias: alias ? { '~': __dirname + '/' + alias } : {}, modules: [...(modules ?? []), 'node_modules'] },
    module: { rules: [{ test: /\\.graphql$/, use: [{ loader: 'graphql-import-native/webpack', options }, './count.js'] }] },
  });
  compiler.run((error, stats) => compiler.close(async () => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
    const documents = await require('./dist/main.js').default;
    const texts = documents.map(({ default: document }) => document.loc?.source.body ?? document);
    console.log(JSON.stringify({ built: globalThis.built, fields: [...new Set(texts.map((text) => /Boat.(\\w+)/.exec(text)[1]))] }));
  }));
  globalThis.built = 0;`;

/** Sends `key` to the folder `to`, through one of the hooks of webpack's resolvers. */
const PLUGIN = `module.exports = ({ hook, key, to }) => (compiler) => {
  const folder = __dirname + '/' + to;
  const taps = {
    resolveOptions: (options) => ({ ...options, alias: { ...options.alias, [key]: folder } }),
    resolver: (resolver) => resolver.getHook('before-resolve').tapAsync('Redirect', (request, context, done) => {
      if (!request.request.startsWith(key + '/')) return done();
      resolver.doResolve(resolver.getHook('resolve'), { ...request, request: request.request.replace(key, folder) }, null, context, done);
    }),
  };
  compiler.resolverFactory.hooks[hook].for('normal').tap('Redirect', taps[hook]);
};`;

function project(name, to = '~/hull.graphql') {
  const names = Array.from({ length: COUNT }, (_, index) => `q${index}.graphql`);
  const root = app({
    'build.js': script(name),
    'plugin.js': PLUGIN,
    'count.js': 'module.exports = (text) => (globalThis.built++, text);',
    // Each in a chunk of its own, which must find the reader too.
    'src/app.js': `export default Promise.all([${names.map((file) => `import('./${file}')`)}]);`,
    ...Object.fromEntries(names.map((file) => [`src/${file}`, `#import "${to}"\n{ ...Hull }`])),
    'one/hull.graphql': hull('one'),
    'two/hull.graphql': hull('two'),
    'two/kit/hull.gql': hull('two'),
  });
  const age = (folder) => {
    for (const file of ['', ...fs.readdirSync(folder, { recursive: true })])
      fs.utimesSync(path.join(folder, file), 1e9, 1e9);
  };
  for (const folder of ['src', 'one', 'two']) age(path.join(root, folder));
  fs.utimesSync(path.join(root, 'build.js'), 1e9, 1e9);
  const build = async (settings) =>
    JSON.parse((await succeed(root, ['build.js'], { SETTINGS: JSON.stringify(settings) })).stdout);
  return { root, build };
}

for (const isListed of [true, false]) {
  test(`webpack, ${isListed ? 'with' : 'without'} build dependencies: modules are kept until a setting changes`, async () => {
    const { build } = project('webpack');
    assert.deepEqual(await build({ alias: 'one', isListed }), { built: COUNT, fields: ['one'] });
    const { built, fields } = await build({ alias: 'one', isListed });
    // One is built to learn the settings, and the one that did so last time was not stored.
    assert.deepEqual([built <= 2, fields], [true, ['one']], `${built} built`);
    assert.deepEqual(await build({ alias: 'two', isListed }), { built: COUNT, fields: ['two'] });
    assert.equal((await build({ alias: 'two', isListed, options: { output: 'string' } })).built, COUNT);
  });
}

test('Rspack keeps modules behind an alias only if its cache lists build dependencies', async () => {
  for (const isListed of [true, false]) {
    const { build } = project('@rspack/core');
    await build({ alias: 'one', isListed });
    assert.deepEqual(await build({ alias: 'one', isListed }), { built: isListed ? 0 : COUNT, fields: ['one'] });
  }
});

for (const name of ['webpack', '@rspack/core']) {
  test(`${name}: every module that shares an answer of the resolver sees a file that overtakes it`, async () => {
    const { root, build } = project(name, 'kit/hull');
    const settings = { modules: [path.join(root, 'one'), path.join(root, 'two')], isListed: true };
    assert.deepEqual((await build(settings)).fields, ['two']);
    change(root, { 'one/kit/hull.gql': hull('one') });
    assert.deepEqual((await build(settings)).fields, ['one']);
  });
}

for (const hook of ['resolveOptions', 'resolver']) {
  test(`webpack: a plugin that taps ${hook} overrides an alias, and no module outlives its answer`, async () => {
    const { build } = project('webpack');
    const fields = async (to) => (await build({ alias: 'one', tap: to && { hook, key: '~', to } })).fields[0];
    assert.deepEqual([await fields(), await fields('two'), await fields('one')], ['one', 'two', 'one']);
  });
}

test("webpack: a plugin's alias comes before a sibling, and before a module that was kept without the plugin", async () => {
  const { root, build } = project('webpack', 'kit/hull.graphql');
  change(root, { 'src/kit/hull.graphql': hull('sibling') });
  assert.deepEqual((await build({})).fields, ['sibling']);
  assert.deepEqual((await build({ tap: { hook: 'resolveOptions', key: 'kit', to: 'two' } })).fields, ['two']);
});

test("webpack: a plugin that only changes the settings, as some of webpack's own do, costs no module its cache", async () => {
  const { build } = project('webpack');
  const settings = { tap: { hook: 'resolveOptions', key: '~', to: 'two' } };
  await build(settings);
  assert.deepEqual(await build(settings), { built: 1, fields: ['two'] });
});
