// Plain assignments, so that `import { … }` can see each name.
const { expand, expandAll, expandSync } = require('./dist/api/expand.js');
const macro = require('./dist/api/macro.js');
const { parse } = require('./dist/api/parse.js');
const { importSchema, parseImportLine, parseSDL } = require('./dist/api/schema.js');
const { GraphQLImportError } = require('./dist/core/errors.js');

exports.parse = parse;
exports.expand = expand;
exports.expandSync = expandSync;
exports.expandAll = expandAll;
exports.GraphQLImportError = GraphQLImportError;

exports.processDocumentImports = macro.processDocumentImports;
exports.parseDocumentImports = macro.parseDocumentImports;
exports.expandDocumentImports = macro.expandDocumentImports;
exports.resolver = macro.resolver;

exports.importSchema = importSchema;
exports.parseImportLine = parseImportLine;
exports.parseSDL = parseSDL;
