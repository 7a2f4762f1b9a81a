const fs = require('node:fs');
const path = require('node:path');
const { installed, node } = require('../../support.js');
const { files } = require('../metro-row.js');

module.exports = {
  title: 'Metro, disk cache',
  files,
  async run(root) {
    const args = ['build', 'src/app.js', '--out', 'out.js', '--platform', 'ios', '--minify', 'false'];
    const { status, output } = await node(root, [installed('metro/src/cli.js'), ...args]);
    return status === 0 ? fs.readFileSync(path.join(root, 'out.js'), 'utf8') : output;
  },
};
