const { background, installed } = require('../../support.js');
const { vitestFiles } = require('../parts.js');

module.exports = {
  title: 'Vitest, watch mode',
  files: vitestFiles,
  watch(root, t) {
    const output = background(t, root, [installed('vitest/vitest.mjs'), '--watch', '--reporter=default']);
    return () => output().split('RERUN').at(-1);
  },
};
