const { background, installed } = require('../../support.js');
const { latest, MARK } = require('../parts.js');

module.exports = {
  title: 'esbuild, watch mode',
  files: ({ alias, options }) => ({
    'watch.js': `const print = ({ errors, outputFiles }) => {
        const faults = errors.map(({ text, location }) => [location?.file, location?.line, location?.column + 1, text].join(':'));
        console.log(${JSON.stringify(MARK)}, faults.join() || outputFiles[0].text);
      };
      const graphql = require('graphql-import-native/esbuild')(${JSON.stringify(options)});
      require(${JSON.stringify(installed('esbuild'))}).context({
        entryPoints: ['src/app.js'], bundle: true, format: 'esm', write: false, logLevel: 'silent', alias: ${JSON.stringify(alias)},
        plugins: [graphql, { name: 'print', setup: (build) => build.onEnd(print) }],
      }).then((context) => context.watch());`,
  }),
  watch: (root, t) => latest(background(t, root, ['watch.js'])),
};
