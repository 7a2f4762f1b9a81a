const { node } = require('../../support.js');
const { files, JEST } = require('../jest-row.js');

module.exports = {
  title: 'Jest, disk cache',
  files,
  run: async (root) => (await node(root, [JEST])).output,
};
