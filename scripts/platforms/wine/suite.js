// The test files that run under Wine, and the tests in them that Wine cannot run.

const FILES = [
  'hosts/jest.test.js',
  'hosts/webpack.test.js',
  'hosts/rollup.test.js',
  'cli/expand.test.js',
  'cli/paths.test.js',
  'cli/check.test.js',
  'cases.test.js',
  'documents/errors.test.js',
  'documents/files.test.js',
  'documents/globs.test.js',
  'documents/inputs.test.js',
  'documents/letter-case.test.js',
  'documents/macro.test.js',
  'documents/paths.test.js',
  'documents/resolver.test.js',
  'documents/tsconfig.test.js',
  'schemas/import-schema.test.js',
  'toolkit/load.test.js',
  'toolkit/exclusions.test.js',
];

/** Of these files only the tests with such titles run, since each starts a host, which takes long under Wine. */
const ONLY = {
  'jest.test.js': /^the documented config|as ES modules$/,
  'webpack.test.js': /^gives the shared project's documents|^asks resolve.modules|^a path without an ending/,
};

const WASM_FILES = [
  'cases.test.js',
  'documents/files.test.js',
  'documents/inputs.test.js',
  'documents/letter-case.test.js',
  'documents/paths.test.js',
  'documents/tsconfig.test.js',
];

/** A test's title, and what Wine lacks for it. One that makes a symbolic link is skipped without being listed. */
const SKIPPED = [[/^a real server answers/, 'under Wine 8, Node cannot open a TCP connection']];

module.exports = { FILES, ONLY, SKIPPED, WASM_FILES };
