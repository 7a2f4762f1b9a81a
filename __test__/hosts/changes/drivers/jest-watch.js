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
    // Jest drops a change that comes while it runs, so a result counts once its run has ended.
    return () => {
      const [results, ends] = [/^RESULT .*\n/gm, /^Ran all test suites/gm].map((line) => output().match(line) ?? []);
      return results[ends.length - 1] ?? '';
    };
  },
};
