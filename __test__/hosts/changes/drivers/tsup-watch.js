const fs = require('node:fs');
const path = require('node:path');
const { background, installed } = require('../../support.js');

module.exports = {
  title: '`tsup --watch`',
  holes: ['precedence', 'aliased', 'link', 'filelink', 'glob', 'delete'],
  files: ({ alias, options }) => ({
    'tsup.config.cjs': `module.exports = {
      entry: ['src/app.js'], format: 'esm',
      esbuildPlugins: [require('graphql-import-native/esbuild')(${JSON.stringify(options)})],
      esbuildOptions: (settings) => { settings.alias = ${JSON.stringify(alias)}; },
    };`,
  }),
  watch(root, t) {
    const output = background(t, root, [installed('tsup/dist/cli-default.js'), '--watch']);
    // esbuild counts columns from 0.
    const messages = () => output().replace(/(?<=\.graphql:\d+:)\d+/g, (column) => Number(column) + 1);
    return () => messages() + fs.readFileSync(path.join(root, 'dist/app.mjs'), 'utf8');
  },
};
