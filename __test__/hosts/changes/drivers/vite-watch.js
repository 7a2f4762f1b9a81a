const { pathToFileURL } = require('node:url');
const { background, installed } = require('../../support.js');
const { latest, printBuilds, viteFiles } = require('../parts.js');

const build = { lib: { entry: 'src/app.js', formats: ['es'], fileName: 'app' }, minify: false, watch: {} };

module.exports = {
  title: 'Vite, `build --watch`',
  files: (setup) => ({
    ...viteFiles(setup, { build, logLevel: 'silent' }),
    'watch.js': `import(${JSON.stringify(pathToFileURL(installed('vite/dist/node/index.js')))})
      .then((vite) => vite.build())
      .then((watcher) => { ${printBuilds('dist/app.mjs')} });`,
  }),
  watch: (root, t) => latest(background(t, root, ['watch.js'])),
};
