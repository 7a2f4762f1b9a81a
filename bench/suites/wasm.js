// The suite of operations and fragments again, on the WebAssembly build.
const fs = require('node:fs');
const path = require('node:path');

module.exports = async (project) => {
  if (!fs.existsSync(path.join(__dirname, '../../graphql-import-native.wasm'))) {
    console.log('  Skipped: "npm run build -- --wasm" builds what it measures.');
    return;
  }
  process.env.GRAPHQL_IMPORT_NATIVE_WASM = '1';
  // Listing a corpus has loaded the addon.
  for (const file of Object.keys(require.cache)) delete require.cache[file];
  await require('./documents.js')(project);
};
