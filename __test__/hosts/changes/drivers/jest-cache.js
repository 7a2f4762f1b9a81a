const { node } = require('../../support.js');
const { files, JEST } = require('../jest-row.js');

module.exports = {
  title: 'Jest, disk cache',
  inNpmTest: true,
  files,
  run: async (root) => (await node(root, [JEST])).output,
};
