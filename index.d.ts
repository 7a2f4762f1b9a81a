export { expand, expandAll, expandSync } from './dist/api/expand.js';
export type { Import, ResolvedImport } from './dist/api/macro.js';
export { expandDocumentImports, parseDocumentImports, processDocumentImports, resolver } from './dist/api/macro.js';
export { parse } from './dist/api/parse.js';
export type { ImportSchemaOptions, RawModule } from './dist/api/schema.js';
export { importSchema, parseImportLine, parseSDL } from './dist/api/schema.js';
export { GraphQLImportError } from './dist/core/errors.js';
export type {
  Diagnostic,
  DiagnosticCode,
  Expansion,
  Limits,
  Options,
  Resolved,
  Resolver,
  SyntaxOptions,
} from './dist/core/types.js';
