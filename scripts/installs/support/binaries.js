const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('../../../__test__/support/scratch.js');
const { platformPackages } = require('../../release/stage.js');
const { root } = require('./tools.js');

const ADDON = 'graphql-import-native.linux-x64-gnu.node';

/** What the workflow gathers for a release. Only this platform's addon is real: the others cannot be loaded. */
function gatherBinaries() {
  const folder = scratch(Object.fromEntries(platformPackages().map(({ manifest }) => [manifest.main, 'placeholder'])));
  fs.copyFileSync(path.join(root, ADDON), path.join(folder, ADDON));
  return folder;
}

module.exports = { ADDON, gatherBinaries };
