const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('../../../__test__/support/scratch.js');
const { binaryNames, WASM } = require('../../release/stage.js');
const { root } = require('./tools.js');

const ADDON = 'graphql-import-native.linux-x64-gnu.node';

/** What the workflow gathers for a release. The addons of other platforms are not real. */
function gatherBinaries() {
  const folder = scratch(Object.fromEntries(binaryNames().map((name) => [name, 'placeholder'])));
  for (const name of [ADDON, WASM]) fs.copyFileSync(path.join(root, name), path.join(folder, name));
  return folder;
}

module.exports = { ADDON, gatherBinaries };
