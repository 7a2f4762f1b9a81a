const { watcherRow } = require('../webpack-row.js');

module.exports = watcherRow('webpack 4, watch mode', 'webpack4');
