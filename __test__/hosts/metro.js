// What the table of changes does not show of Metro. scripts/matrix runs this.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { watchFolders } = require('./changes/metro-row.js');
const project = require('./project.js');
const { app, documented, installed, link, node, succeed } = require('./support.js');

/** React Native's defaults come with its whole toolchain, so Metro's own stand in for them. */
const DEFAULTS = `const { getDefaultConfig, mergeConfig } = require('metro-config');
  exports.getDefaultConfig = (root) => mergeConfig(getDefaultConfig.getDefaultValues(root), {
    watchFolders: [root, ...${JSON.stringify(watchFolders())}],
    maxWorkers: 2,
    cacheStores: [],
    fileMapCacheDirectory: root,
    reporter: { update() {} },
    resolver: {
      useWatchman: false,
      sourceExts: ['js', 'json', 'txt'],
      extraNodeModules: { '~': root + '/src' },
    },
    transformer: { babelTransformerPath: root + '/text-transformer.js' },
  });`;

const SET_UP = {
  ...documented('metro.config.js'),
  'node_modules/@react-native/metro-config/index.js': DEFAULTS,
  'text-transformer.js': `const upstream = require('@react-native/metro-babel-transformer');
    exports.transform = (input) => upstream.transform(
      input.filename.endsWith('.txt') ? { ...input, src: 'module.exports = ' + JSON.stringify(input.src) } : input);`,
};

const withOptions = (options) => ({
  'metro.config.js': SET_UP['metro.config.js'].replace('(__dirname))', () => `(__dirname), ${options})`),
});

const BUILD = [installed('metro/src/cli.js'), 'build', 'main.js', '--out', 'out.js', '--platform', 'ios'];

test("the documented config gives the shared project's documents, beside the transformer that was set", async () => {
  const root = project.sharedProject({
    ...SET_UP,
    'note.txt': 'a note',
    'main.js': "globalThis.bundled = { modules: require('./src/app.js'), note: require('./note.txt') };",
  });
  await succeed(root, BUILD);
  require(path.join(root, 'out.js'));
  assert.equal(globalThis.bundled.note, 'a note');
  project.assertModules(root, globalThis.bundled.modules, { isCommonJs: true });
  const readers = fs.readFileSync(path.join(root, 'out.js'), 'utf8').match(/FragmentArgument/g);
  assert.equal(readers.length, 1, 'the modules share one reader');
});

test('takes a resolver function and other options, and warns of an unknown one and of a file out of sight', async () => {
  const outside = app({ 'far.graphql': 'fragment Far on T { far }' });
  const resolver = `async (_, to) => to === 'made' ? { path: 'made', source: 'fragment Made on T { made }' } : undefined`;
  const root = app({
    ...SET_UP,
    ...withOptions(`{ resolver: ${resolver}, output: 'string', esModule: true, noDescription: true }`),
    'q.graphql': '#import "made"\n#import "./elsewhere/far.graphql"\nquery Q { ...Made ...Far }',
    'main.js': "import { Q } from './q.graphql'; console.log(Q);",
  });
  link(outside, path.join(root, 'elsewhere'));
  const { output } = await succeed(root, BUILD);
  assert.match(output, /does not know the option "noDescription"/);
  assert.match(output, /Metro does not watch .*far\.graphql/);
  const { stdout } = await node(root, ['out.js']);
  assert.equal(stdout, 'query Q{...Made ...Far}fragment Made on T{made}fragment Far on T{far}\n');
});
