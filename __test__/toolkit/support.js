// Load this first. With GRAPHQL_MAJOR set, the toolkit and its tests get that graphql; other packages keep 16.
const assert = require('node:assert/strict');
const Module = require('node:module');
const path = require('node:path');

const major = process.env.GRAPHQL_MAJOR;
if (major) {
  const resolveFilename = Module._resolveFilename;
  const dependencies = path.join(__dirname, '../../node_modules');
  Module._resolveFilename = function (request, parent, ...rest) {
    const isSwapped = /^graphql(\/|$)/.test(request) && !parent?.filename?.startsWith(dependencies);
    return resolveFilename.call(
      this,
      isSwapped ? request.replace('graphql', `graphql${major}`) : request,
      parent,
      ...rest,
    );
  };
}

const graphql = require('graphql');
const toolkit = require('graphql-import-native/toolkit');

assert.equal(graphql.versionInfo.major, Number(major ?? 16));

/** The result of a query, as plain data. */
async function execute(schema, source, rest = {}) {
  return JSON.parse(JSON.stringify(await graphql.graphql({ schema, source, ...rest })));
}

/** Printed on one line, and the same on every graphql. */
const compact = (node) => graphql.print(node).replace(/\s+/g, ' ').trim();
const namesIn = (document) => document.definitions.map((definition) => definition.name?.value);
const fieldsOf = (schema, type) => Object.keys(schema.getType(type).getFields());
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

module.exports = { compact, execute, fieldsOf, graphql, namesIn, toolkit, utf16 };
