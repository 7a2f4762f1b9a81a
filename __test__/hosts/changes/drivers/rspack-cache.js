const path = require('node:path');
const { cacheRow } = require('../webpack-row.js');

module.exports = cacheRow('Rspack, persistent cache', '@rspack/core', (root) => ({
  cache: { type: 'persistent', storage: { type: 'filesystem', directory: path.join(root, 'cache') } },
}));
