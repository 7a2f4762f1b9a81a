const webpack = require('webpack');

const rules = [{ test: /\.graphql$/, loader: 'graphql-import-native/webpack' }];
webpack({ mode: 'none', target: 'node', entry: './src/index.js', module: { rules } }, (error, stats) => {
  if (error) throw error;
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString('errors-warnings'));
});
