// scripts/bundle.js joins this and all below it into one file.
export { expand, expandAll, expandSync } from './expand.js';
export { expandDocumentImports, parseDocumentImports, processDocumentImports, resolver } from './macro.js';
export { parse } from './parse.js';
export { importSchema, parseImportLine, parseSDL } from './schema.js';
