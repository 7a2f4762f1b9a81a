const fs = require('node:fs');
const path = require('node:path');
const { app, installed, link, REPOSITORY } = require('../hosts/support.js');

const EXAMPLE = path.join(REPOSITORY, 'examples/vite-apollo');

/** A copy of the Vite example that a test may edit. */
function installExample() {
  const root = app({});
  fs.cpSync(EXAMPLE, root, { recursive: true, filter: (file) => path.basename(file) !== 'node_modules' });
  const { dependencies, devDependencies } = require(path.join(EXAMPLE, 'package.json'));
  for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
    if (name !== 'graphql-import-native') link(installed(name), path.join(root, 'node_modules', name));
  }
  return root;
}

module.exports = { installExample };
