// Compiles the WebAssembly build. `npm run build -- --wasm` also puts it in place.
const path = require('node:path');
const { rustWith } = require('./tools.js');

const TARGET = 'wasm32-unknown-unknown';

/** Returns the path of the module. */
function compileWasm() {
  const { cargo, target } = rustWith(TARGET);
  cargo(['build', '--lib', '--locked', '--no-default-features', '--target', TARGET, '--profile', 'wasm']);
  return path.join(target, TARGET, 'wasm/graphql_import_native.wasm');
}

if (require.main === module) compileWasm();
module.exports = { compileWasm };
