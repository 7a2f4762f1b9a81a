import {
  type DocumentNode,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
  isEnumType,
  isInterfaceType,
  isObjectType,
  isScalarType,
  isSchema,
  isUnionType,
} from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { isDocument } from '../../tree/encode.js';
import type { Resolvers } from './types.js';

export interface ExtractResolversOptions {
  /** Keep only the types and fields that this document defines or extends. */
  selectedTypeDefs?: DocumentNode;
}

/** Field names by type name. */
type Selection = Map<string, Set<string>>;

export function checkSchema(schema: unknown): asserts schema is GraphQLSchema {
  if (!isSchema(schema)) throw wrongArgument('schema', 'a GraphQLSchema', schema);
}

function selectionOf({ selectedTypeDefs }: ExtractResolversOptions): Selection | undefined {
  if (!selectedTypeDefs) return undefined;
  if (!isDocument(selectedTypeDefs))
    throw wrongArgument('options.selectedTypeDefs', 'a DocumentNode', selectedTypeDefs);
  const selection: Selection = new Map();
  for (const definition of selectedTypeDefs.definitions) {
    if (!definition.kind.includes('Type') || !('name' in definition) || !definition.name) continue;
    const fields = selection.get(definition.name.value) ?? new Set();
    if ('fields' in definition) for (const field of definition.fields ?? []) fields.add(field.name.value);
    selection.set(definition.name.value, fields);
  }
  return selection;
}

function fieldResolvers(type: GraphQLObjectType | GraphQLInterfaceType, selected?: Set<string>): Resolvers {
  const fields = Object.values(type.getFields())
    .filter(({ name }) => !selected || selected.has(name))
    .map(({ name, subscribe, resolve }) => [name, { subscribe, resolve }]);
  const own = isObjectType(type) ? { __isTypeOf: type.isTypeOf } : { __resolveType: type.resolveType };
  return { ...Object.fromEntries(fields), ...own };
}

/** `{ subscribe, resolve }` for every field, and `__isTypeOf` or `__resolveType`. */
export function extractFieldResolversFromObjectType(
  type: GraphQLObjectType | GraphQLInterfaceType,
  options: ExtractResolversOptions = {},
): Resolvers {
  if (!isObjectType(type) && !isInterfaceType(type)) throw wrongArgument('type', 'an object or interface type', type);
  const selection = selectionOf(options);
  return selection && !selection.has(type.name) ? {} : fieldResolvers(type, selection?.get(type.name));
}

/** The resolver map that would give a schema's type definitions its behaviour. */
export function extractResolversFromSchema(schema: GraphQLSchema, options: ExtractResolversOptions = {}): Resolvers {
  checkSchema(schema);
  const selection = selectionOf(options);
  const resolvers: Resolvers = {};
  for (const [name, type] of Object.entries(schema.getTypeMap())) {
    if (name.startsWith('__') || (selection && !selection.has(name))) continue;
    if (isScalarType(type)) resolvers[name] = type;
    else if (isObjectType(type) || isInterfaceType(type)) resolvers[name] = fieldResolvers(type, selection?.get(name));
    else if (isEnumType(type)) resolvers[name] = Object.fromEntries(type.getValues().map((v) => [v.name, v.value]));
    else if (isUnionType(type)) resolvers[name] = { __resolveType: type.resolveType };
  }
  return resolvers;
}

/** The names of the object types that implement an interface. */
export function getImplementingTypes(interfaceName: string, schema: GraphQLSchema): string[] {
  if (typeof interfaceName !== 'string') throw wrongArgument('interfaceName', 'a string', interfaceName);
  checkSchema(schema);
  return Object.values(schema.getTypeMap())
    .filter((type) => isObjectType(type) && type.getInterfaces().some(({ name }) => name === interfaceName))
    .map(({ name }) => name);
}
