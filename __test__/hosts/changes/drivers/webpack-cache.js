const { cacheRow, onDisk } = require('../webpack-row.js');

module.exports = cacheRow('webpack 5, file-system cache', 'webpack', onDisk);
