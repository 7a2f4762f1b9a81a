const { installed, node } = require('../../support.js');
const { vitestFiles } = require('../parts.js');

module.exports = {
  title: 'Vitest, disk cache',
  files: vitestFiles,
  run: async (root) => (await node(root, [installed('vitest/vitest.mjs'), 'run', '--reporter=default'])).output,
};
