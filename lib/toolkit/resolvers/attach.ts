// Gives behaviour to a schema that was just built from type definitions. The schema is ours, so it is edited in place.
import {
  type GraphQLArgument,
  GraphQLEnumType,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLNamedType,
  GraphQLScalarType,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isLeafType,
  isObjectType,
  isScalarType,
  isSpecifiedScalarType,
  valueFromAST,
} from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { isRecord } from '../../core/options.js';
import type { Any, Resolvers } from './types.js';

export interface ResolverValidationOptions {
  /** Pass over resolvers for types and fields that the schema lacks. By default they are an error. */
  allowResolversNotInSchema?: boolean;
  requireResolversForAllFields?: boolean;
  /** Fields with arguments must have a resolver. */
  requireResolversForArgs?: boolean;
  /** Fields that are neither scalars nor enums must have a resolver. */
  requireResolversForNonScalar?: boolean;
  /** Interfaces and unions must have `__resolveType`. */
  requireResolversForResolveType?: boolean;
}

type Field = GraphQLField<unknown, unknown>;
type OnUnknown = (name: string) => void;

/** Every field of the schema's own object types. */
export function* objectFields(schema: GraphQLSchema) {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith('__')) continue;
    for (const field of Object.values(type.getFields())) yield { type, field };
  }
}

const definedEntries = (record: object): [string, Any][] =>
  Object.entries(record).filter(([, value]) => value !== undefined && value !== null);

// Leaf types are rebuilt by graphql's constructors and copied over the old object, which other types point to.
function attachScalar(type: GraphQLScalarType, given: Resolvers): void {
  // Built-in scalars are shared by every schema in the process.
  if (isSpecifiedScalarType(type)) {
    if (given === type) return;
    throw new Error(`The built-in scalar ${type.name} cannot be replaced. Define a scalar with another name.`);
  }
  const { name, astNode, extensionASTNodes } = type;
  const config = Object.fromEntries(definedEntries(isScalarType(given) ? given.toConfig() : given));
  const written = definedEntries(type).filter(([key]) => key === 'description' || key.startsWith('specifiedBy'));
  const rebuilt = new GraphQLScalarType({
    ...config,
    ...Object.fromEntries(written),
    name,
    astNode,
    extensionASTNodes,
  });
  Object.assign(type, rebuilt);
}

function attachEnum(type: GraphQLEnumType, given: Resolvers, onUnknown: OnUnknown): void {
  const config = type.toConfig();
  const values = isEnumType(given) ? given.getValues().map((v) => [v.name, v.value]) : Object.entries(given);
  for (const [name, value] of values) {
    if (Object.hasOwn(config.values, name)) config.values[name].value = value;
    else onUnknown(`${type.name}.${name}`);
  }
  Object.assign(type, new GraphQLEnumType(config));
}

function attachField(field: Field, name: string, given: unknown): void {
  const config = typeof given === 'function' ? { resolve: given } : given;
  if (!isRecord(config)) throw wrongArgument(`The resolver of ${name}`, 'a function or an object', given);
  for (const [key, value] of definedEntries(config)) {
    if (key === 'extensions') field.extensions = { ...field.extensions, ...value };
    else if (key === 'description' || key === 'deprecationReason') field[key] = value;
    else if (key !== 'resolve' && key !== 'subscribe') {
      throw new TypeError(`The resolver of ${name} has the unknown key "${key}". Use "resolve" or "subscribe".`);
    } else if (typeof value === 'function') field[key] = value;
    else throw wrongArgument(`${name}.${key}`, 'a function', value);
  }
}

function attachMembers(type: GraphQLNamedType, given: Resolvers, onUnknown: OnUnknown): void {
  const fields: Record<string, Field> = isObjectType(type) || isInterfaceType(type) ? type.getFields() : {};
  for (const [key, value] of definedEntries(given)) {
    // `__resolveType` is `resolveType` on the type, and so for `__isTypeOf` and the hooks of server libraries.
    if (key.startsWith('__')) Object.defineProperty(type, key.slice(2), { value, writable: true, enumerable: true });
    else if (Object.hasOwn(fields, key)) attachField(fields[key], `${type.name}.${key}`, value);
    else onUnknown(`${type.name}.${key}`);
  }
}

/** graphql 15 and 16 work out default values while building, before scalars and enums have their own values. */
function refreshDefaults(schema: GraphQLSchema): void {
  const refreshed = new Set<GraphQLNamedType>();
  const refreshType = (type: GraphQLNamedType): void => {
    if (!isInputObjectType(type) || refreshed.has(type)) return;
    refreshed.add(type);
    Object.values(type.getFields()).forEach(refresh);
  };
  const refresh = (input: GraphQLArgument | GraphQLInputField): void => {
    if (input.defaultValue === undefined) return;
    refreshType(getNamedType(input.type));
    const value = valueFromAST(input.astNode?.defaultValue, input.type);
    if (value !== undefined) input.defaultValue = value;
  };
  for (const type of Object.values(schema.getTypeMap())) {
    refreshType(type);
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    for (const field of Object.values(type.getFields())) field.args.forEach(refresh);
  }
  for (const directive of schema.getDirectives()) directive.args.forEach(refresh);
}

function requireResolvers(schema: GraphQLSchema, options: ResolverValidationOptions): void {
  const isRequired = (field: Field) =>
    options.requireResolversForAllFields ||
    (options.requireResolversForArgs && field.args.length > 0) ||
    (options.requireResolversForNonScalar && !isLeafType(getNamedType(field.type)));
  const missing: string[] = [];
  for (const { type, field } of objectFields(schema)) {
    if (!field.resolve && !field.subscribe && isRequired(field)) missing.push(`${type.name}.${field.name}`);
  }
  for (const type of options.requireResolversForResolveType ? Object.values(schema.getTypeMap()) : []) {
    if (isAbstractType(type) && !type.resolveType) missing.push(`${type.name}.__resolveType`);
  }
  if (missing.length > 0) throw new Error(`resolverValidationOptions asks for a resolver for: ${missing.join(', ')}.`);
}

export function attachResolvers(schema: GraphQLSchema, resolvers: Resolvers, options: ResolverValidationOptions): void {
  const onUnknown: OnUnknown = (name) => {
    if (options.allowResolversNotInSchema) return;
    const cure = 'Correct the name, or set resolverValidationOptions.allowResolversNotInSchema.';
    throw new Error(`${name} is defined in the resolvers, but not in the schema. ${cure}`);
  };
  for (const [name, given] of definedEntries(resolvers)) {
    if (!isRecord(given)) throw wrongArgument(`The resolvers of ${name}`, 'an object', given);
    const type = schema.getType(name);
    if (!type) {
      if (!isScalarType(given) || !isSpecifiedScalarType(given)) onUnknown(name);
    } else if (name.startsWith('__')) throw new Error(`The introspection type ${name} cannot be given resolvers.`);
    else if (isScalarType(type)) attachScalar(type, given);
    else if (isEnumType(type)) attachEnum(type, given, onUnknown);
    else attachMembers(type, given, onUnknown);
  }
  refreshDefaults(schema);
  requireResolvers(schema, options);
}

/** Type definitions cannot hold `extensions`, where schemas made in code keep such things as costs and scopes. */
export function copyExtensions(from: GraphQLSchema, to: GraphQLSchema): void {
  type Holder = { extensions?: object | null };
  const copy = (source: Holder, target: Holder | null | undefined): void => {
    if (!target || Object.keys(source.extensions ?? {}).length === 0) return;
    target.extensions = { ...target.extensions, ...source.extensions };
  };
  copy(from, to);
  for (const type of Object.values(from.getTypeMap())) {
    const merged = to.getType(type.name);
    if (!merged || merged === type) continue;
    copy(type, merged);
    if (!('getFields' in type && 'getFields' in merged)) continue;
    for (const field of Object.values(type.getFields())) copy(field, merged.getFields()[field.name]);
  }
}
