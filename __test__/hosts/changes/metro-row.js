// What the rows of Metro share.
const path = require('node:path');

/** `host-alias` is an `extraNodeModules` entry, and `~` goes through `resolveRequest`, as aliases usually do. */
const files = ({ alias, options }) => ({
  'metro.config.js': `const path = require('node:path');
    const { withGraphQL } = require('graphql-import-native/metro');
    const { '~': source, ...extraNodeModules } = ${JSON.stringify(alias)};
    const resolveRequest = (context, name, platform) =>
      context.resolveRequest(context, name.replace(/^~/, () => source), platform);
    module.exports = withGraphQL({
      projectRoot: __dirname,
      watchFolders: ${JSON.stringify(watchFolders())},
      maxWorkers: 1,
      reporter: { update() {} },
      fileMapCacheDirectory: __dirname,
      cacheStores: ({ FileStore }) => [new FileStore({ root: path.join(__dirname, '.cache') })],
      resolver: { useWatchman: false, extraNodeModules, resolveRequest, blockList: /\\.cache/ },
      transformer: { babelTransformerPath: require.resolve('@react-native/metro-babel-transformer') },
    }, ${JSON.stringify(options)});`,
});

/** Only what a bundle needs, because Metro crawls and watches all of it. */
function watchFolders() {
  const { STACK } = process.env;
  const hosts = ['metro-runtime', '@babel/runtime'].map((name) => path.join(STACK, '../node_modules', name));
  return [...hosts, path.join(STACK, 'node_modules/graphql-import-native')];
}

module.exports = { files, watchFolders };
