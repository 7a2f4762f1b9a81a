export { extractDocumentStringFromCodeFile, type PluckConfig } from './code.js';
export type { DirectiveResolver, FieldsWithDirectives, SchemaDirective, SchemaDirectives } from './directives.js';
export { getDirectives, getFieldsWithDirectives, getSchemaDirectiveFromDirectiveResolver } from './directives.js';
export {
  loadDocuments,
  loadDocumentsSync,
  loadSchema,
  loadSchemaSync,
  loadTypedefs,
  loadTypedefsSync,
} from './load/api.js';
export type { LoadOptions, Pointer, SchemaLoader, Source } from './load/types.js';
export type { OnFieldTypeConflict } from './merge/field-conflicts.js';
export {
  type MergeSchemasAsyncConfig,
  type MergeSchemasConfig,
  mergeSchemas,
  mergeSchemasAsync,
} from './merge/schemas.js';
export { type MergeTypeDefsConfig, mergeGraphQLSchemas, mergeTypeDefs, type TypeDefs } from './merge/type-defs.js';
export { printSchemaWithDirectives } from './print.js';
export type { ResolverValidationOptions } from './resolvers/attach.js';
export { composeResolvers, type ResolversComposition, type ResolverWrapper } from './resolvers/compose.js';
export type { ExtractResolversOptions } from './resolvers/extract.js';
export {
  extractFieldResolversFromObjectType,
  extractResolversFromSchema,
  getImplementingTypes,
} from './resolvers/extract.js';
export { type MergeResolversOptions, mergeResolvers, mergeResolversAsync } from './resolvers/merge.js';
export type { FieldResolver, Resolvers } from './resolvers/types.js';
export type { ScanOptions, SchemaScanOptions } from './scan.js';
export { loadResolversFiles, loadResolversFilesAsync, loadSchemaFiles, loadSchemaFilesAsync } from './scan.js';
export { checkValidationErrors, type DocumentErrors, type DocumentFile, validateGraphQlDocuments } from './validate.js';
