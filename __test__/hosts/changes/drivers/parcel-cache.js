const fs = require('node:fs');
const path = require('node:path');
const { installParcel } = require('../../parcel-project.js');
const { node } = require('../../support.js');

module.exports = {
  title: 'Parcel, disk cache',
  inNpmTest: true,
  // Parcel resolves each path itself, takes no options of ours, and reports faults in its own words.
  without: ['precedence', 'aliased', 'tsconfig', 'extends', 'exports', 'glob', 'delete', 'broken', 'alias', 'options'],
  holes: ['link', 'filelink'],
  files: () => ({}),
  async run(root) {
    if (!fs.existsSync(path.join(root, 'build.js'))) installParcel(root);
    const { status, output } = await node(root, ['build.js']);
    return status === 0 ? fs.readFileSync(path.join(root, 'dist/app.js'), 'utf8') : output;
  },
};
