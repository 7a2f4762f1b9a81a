const { installed, node } = require('../../support.js');
const { rollupOptions } = require('../parts.js');

module.exports = {
  title: 'Rollup, `cache`',
  files: (setup) => ({
    'build.js': `const fs = require('node:fs');
      const cache = fs.existsSync('cache.json') ? JSON.parse(fs.readFileSync('cache.json', 'utf8')) : undefined;
      require(${JSON.stringify(installed('rollup'))}).rollup({ ...${rollupOptions(setup)}, cache }).then(async (bundle) => {
        fs.writeFileSync('cache.json', JSON.stringify(bundle.cache));
        console.log((await bundle.generate({})).output[0].code);
      });`,
  }),
  run: async (root) => (await node(root, ['build.js'])).output,
};
