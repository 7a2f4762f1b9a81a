// The rows of webpack and Rspack, which share a configuration and an API.
const path = require('node:path');
const { promisify } = require('node:util');
const { installed, requireFresh } = require('../support.js');

const files = ({ alias, options }) => ({ 'settings.json': JSON.stringify({ alias, options }) });

function compilerFor(name, root, more) {
  const { alias, options } = requireFresh(path.join(root, 'settings.json'));
  const host = require(require.resolve(name, { paths: [installed('')] }));
  const library = name === 'webpack4' ? { libraryTarget: 'commonjs2' } : { library: { type: 'commonjs2' } };
  return (host.rspack ?? host)({
    mode: 'development',
    devtool: false,
    context: root,
    entry: './src/app.js',
    output: { path: path.join(root, 'dist'), ...library },
    resolve: { alias },
    module: { rules: [{ test: /\.(graphql|gql)$/, loader: 'graphql-import-native/webpack', options }] },
    ...more,
  });
}

function resultOf(root, error, stats) {
  if (error || stats.hasErrors()) return String(error ?? stats.toString('errors-only'));
  return JSON.stringify(requireFresh(path.join(root, 'dist/main.js')).default);
}

const watcherRow = (title, name, more) => ({
  title,
  inNpmTest: name !== 'webpack4',
  files,
  async watch(root, t) {
    let latest;
    const watching = compilerFor(name, root, more?.(root)).watch({ aggregateTimeout: 5 }, (error, stats) => {
      latest = resultOf(root, error, stats);
    });
    t.after(() => promisify(watching.close.bind(watching))());
    return () => latest;
  },
});

const cacheRow = (title, name, more) => ({
  title,
  inNpmTest: true,
  files,
  async run(root) {
    const compiler = compilerFor(name, root, more(root));
    const stats = await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    return resultOf(root, undefined, stats);
  },
});

const onDisk = (root) => ({ cache: { type: 'filesystem', cacheDirectory: path.join(root, 'cache') } });

module.exports = { cacheRow, onDisk, watcherRow };
