const { background } = require('../../support.js');
const { files, JEST } = require('../jest-row.js');

module.exports = {
  title: 'Jest, `--watchAll`',
  inNpmTest: true,
  // Jest's watcher starts no run for it. A run that something else starts does see it.
  holes: ['link'],
  files,
  async watch(root, t) {
    const output = background(t, root, [JEST, '--watchAll', '--runInBand']);
    return () =>
      output()
        .match(/^RESULT .*\n/gm)
        ?.at(-1) ?? output();
  },
};
