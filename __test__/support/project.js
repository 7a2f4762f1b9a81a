const assert = require('node:assert/strict');
const path = require('node:path');
const { expandSync, GraphQLImportError } = require('../..');
const { scratch } = require('./scratch.js');

/** Writes `files`, whose names get `.graphql` unless they have an extension. The first one is the entry. */
function project(files) {
  const named = Object.entries(files).map(([name, text]) => [path.extname(name) ? name : `${name}.graphql`, text]);
  const folder = scratch(Object.fromEntries(named));
  const at = (name) => path.join(folder, path.extname(name) ? name : `${name}.graphql`);
  const entry = at(named[0][0]);
  return { folder, entry, at, expand: (options) => expandSync(entry, options) };
}

/** The `GraphQLImportError` with this code that `work` throws. */
function failure(code, work) {
  try {
    work();
  } catch (error) {
    assert.ok(error instanceof GraphQLImportError, error.stack);
    assert.equal(error.code, code, error.message);
    return error;
  }
  assert.fail(`Expected ${code}`);
}

const codes = ({ warnings }) => warnings.map((warning) => warning.code);

module.exports = { codes, failure, project };
