const { background, installed } = require('../../support.js');
const { latest, printBuilds, rollupOptions } = require('../parts.js');

module.exports = {
  title: 'Rollup, watch mode',
  inNpmTest: true,
  files: (setup) => ({
    'watch.js': `const { watch } = require(${JSON.stringify(installed('rollup'))});
      const watcher = watch({ ...${rollupOptions(setup)}, output: { file: 'dist/app.mjs' } });
      ${printBuilds('dist/app.mjs')}`,
  }),
  watch: (root, t) => latest(background(t, root, ['watch.js'])),
};
