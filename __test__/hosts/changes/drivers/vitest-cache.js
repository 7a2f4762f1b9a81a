const { installed, node } = require('../../support.js');

module.exports = {
  title: 'Vitest, disk cache',
  files: ({ alias, options }) => ({
    // Vitest drops its cache when the configuration file changes, but not when a file that it reads does.
    'settings.json': JSON.stringify({ alias, options }),
    'vitest.config.mjs': `import { readFileSync } from 'node:fs';
      import graphql from 'graphql-import-native/vite';
      const { alias, options } = JSON.parse(readFileSync('settings.json', 'utf8'));
      const test = { globals: true, experimental: { fsModuleCache: true } };
      export default { plugins: [graphql(options)], resolve: { alias }, test };`,
    'app.test.js': `import documents from './src/app.js';
      test('documents', () => console.log(documents.map((document) => document.loc.source.body).join()));`,
  }),
  run: async (root) => (await node(root, [installed('vitest/vitest.mjs'), 'run', '--reporter=default'])).output,
};
