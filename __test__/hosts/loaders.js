// The loader where graphql-tag/loader is used: webpack 4, and among other loaders. scripts/matrix runs this.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const project = require('./project.js');
const { app, documented, requireFresh, succeed } = require('./support.js');

const OURS = 'graphql-import-native/webpack';
const THREADS = { loader: 'thread-loader', options: { workers: 1, poolTimeout: 50 } };

async function build(root, host, use, more = {}) {
  const script = `const config = require('./webpack.config.js');
    const more = ${JSON.stringify(more)};
    const rules = [{ test: config.module.rules[0].test, use: ${JSON.stringify(use)} }];
    const output = { path: __dirname + '/dist', libraryTarget: 'commonjs2' };
    const resolve = { ...config.resolve, ...more.resolve };
    require('${host}')({ mode: 'none', entry: './src/app.js', output, ...more, resolve, module: { rules } }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
    });`;
  // webpack 4 hashes with MD4.
  await succeed(root, ['--openssl-legacy-provider', '-e', script.replace('__dirname', 'process.cwd()')]);
  return requireFresh(path.join(root, 'dist/main.js'));
}

const CONFIG = documented('webpack.config.js');

for (const [title, host, use, isCommonJs] of [
  ['webpack 4', 'webpack4', [OURS], true],
  ['webpack 4, with options in the query', 'webpack4', [`${OURS}?esModule`], false],
  ['behind thread-loader', 'webpack', [THREADS, OURS], true],
]) {
  test(`${title}: gives the shared project's documents`, async () => {
    const root = project.sharedProject(CONFIG);
    project.assertModules(root, await build(root, host, use), { isCommonJs });
  });
}

for (const [title, host, use] of [
  ['webpack 4', 'webpack4', []],
  ['behind thread-loader', 'webpack', [THREADS]],
]) {
  test(`${title}: resolve.extensions, a glob behind an alias, and a resolver in a file`, async () => {
    const root = app({
      ...CONFIG,
      ...project.CHAIN,
      'src/query.graphql': '#import "./inner"\n#import "~/parts/*.gql"\n#import "made"\nquery Q { id }',
      'src/inner.web.graphql': 'fragment Web on T { id }',
      'src/parts/a.gql': 'fragment A on T { id }',
      'resolver.js':
        "module.exports = (_, to) => to === 'made' ? { path: to, source: 'fragment Made on T { id }' } : undefined;",
    });
    const ours = { loader: OURS, options: { resolver: './resolver.js' } };
    const bundle = await build(root, host, [...use, ours], {
      resolve: { extensions: ['.web.graphql', '.gql', '.js'] },
    });
    assert.deepEqual(project.namesIn(bundle.default), ['Q', 'Web', 'A', 'Made']);
  });
}

test('graphql-persisted-document-loader gives the ids that it gives after graphql-tag/loader', async () => {
  const root = app({
    ...CONFIG,
    'src/app.js': `const two = require('./two.graphql');
      module.exports = [require('./one.graphql').documentId, two.A.documentId, two.B.documentId];`,
    'src/one.graphql': '#import "./hull.graphql"\nquery One { ...Hull }',
    'src/two.graphql': '#import "./hull.graphql"\nquery A { ...Hull }\nmutation B { b }',
    'src/hull.graphql': 'fragment Hull on Boat { length }',
  });
  const ids = (...use) => build(root, 'webpack', ['graphql-persisted-document-loader', ...use]);
  const expected = await ids('graphql-tag/loader');
  assert.match(expected.join(), /^(?:[0-9a-f]{64},?){3}$/);
  assert.deepEqual(await ids(OURS), expected);
  assert.deepEqual(await ids(THREADS, OURS), expected);
});
