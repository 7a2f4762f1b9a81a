module.exports = { ...require('./bun-watch.js'), title: 'Bun, `--hot`', flag: '--hot' };
