// Options for `test` and `describe`, which skip what cannot run on this machine and say why.
const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('./scratch.js');

const isWindows = process.platform === 'win32';
const isWasm = process.env.GRAPHQL_IMPORT_NATIVE_WASM === '1';
const ignoresCase = () => fs.existsSync(path.join(scratch({ a: '' }), 'A'));

module.exports = {
  onWasm: { skip: !isWasm && 'only for the WebAssembly build' },
  withLinks: { skip: isWindows && 'symbolic links need a privilege on Windows, and Wine has none' },
  withAnyName: { skip: isWindows && 'Windows forbids these characters in a file name' },
  whereCaseIsIgnored: { skip: !ignoresCase() && 'this file system tells letter cases apart' },
  parcelRuns: {
    skip: isWindows && process.arch === 'arm64' && 'Parcel has no binary for Windows on Arm',
  },
};
