const { onDisk, watcherRow } = require('../webpack-row.js');

module.exports = watcherRow('webpack 5, watch mode', 'webpack', onDisk);
