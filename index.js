// Only a bundler takes `__dirname` away, and it may have taken `require` too.
if (typeof __dirname === 'undefined') throw new Error(require('./dist/native/bundled.js').BUNDLED);

// Plain assignments, so that `import { … }` can see each name.
const api = require('./dist/api/index.js');

exports.parse = api.parse;
exports.expand = api.expand;
exports.expandSync = api.expandSync;
exports.expandAll = api.expandAll;
exports.GraphQLImportError = require('./dist/core/errors.js').GraphQLImportError;

exports.processDocumentImports = api.processDocumentImports;
exports.parseDocumentImports = api.parseDocumentImports;
exports.expandDocumentImports = api.expandDocumentImports;
exports.resolver = api.resolver;

exports.importSchema = api.importSchema;
exports.parseImportLine = api.parseImportLine;
exports.parseSDL = api.parseSDL;
