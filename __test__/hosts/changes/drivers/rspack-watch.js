const { watcherRow } = require('../webpack-row.js');

module.exports = watcherRow('Rspack, watch mode', '@rspack/core');
