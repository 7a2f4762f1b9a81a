import {
  type DirectiveNode,
  type DocumentNode,
  defaultFieldResolver,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getDirectiveValues,
  Kind,
  print,
  type ValueNode,
  valueFromASTUntyped,
} from 'graphql';
import { wrongArgument } from '../core/errors.js';
import { asList, type OneOrMany } from '../core/lists.js';
import { isRecord } from '../core/options.js';
import { isDocument } from '../tree/encode.js';
import { objectFields } from './resolvers/attach.js';
import { checkSchema } from './resolvers/extract.js';
import type { Any } from './resolvers/types.js';

export type DirectiveArgs = Record<string, Any>;

type Directed = { readonly directives?: readonly DirectiveNode[] };

/** A schema, or a type, field, argument or enum value of one. */
export interface SchemaElement {
  astNode?: Directed | null;
  extensionASTNodes?: readonly Directed[] | null;
}

/** The directives written on an element, those of its extensions included. */
export function directivesOn(element: SchemaElement | undefined): DirectiveNode[] {
  return [element?.astNode, ...asList(element?.extensionASTNodes)].flatMap((node) => node?.directives ?? []);
}

/** graphql's own objects have no prototype, which surprises `deepStrictEqual` and template strings. */
function plainValue(node: ValueNode): unknown {
  if (node.kind === Kind.LIST) return node.values.map(plainValue);
  return node.kind === Kind.OBJECT ? plainFields(node.fields) : valueFromASTUntyped(node);
}

function plainFields(fields: readonly { name: { value: string }; value: ValueNode }[] = []): DirectiveArgs {
  return Object.fromEntries(fields.map(({ name, value }) => [name.value, plainValue(value)]));
}

function argumentsOf(schema: GraphQLSchema, node: DirectiveNode): DirectiveArgs {
  const declared = schema.getDirective(node.name.value);
  return declared ? { ...getDirectiveValues(declared, { directives: [node] }) } : plainFields(node.arguments);
}

/** The arguments of each directive on a schema element, by name, with defaults applied. */
export function getDirectives(
  schema: GraphQLSchema,
  element: SchemaElement | undefined,
): Record<string, DirectiveArgs> {
  checkSchema(schema);
  const found = new Map<string, DirectiveArgs>();
  for (const node of directivesOn(element)) {
    const name = node.name.value;
    if (schema.getDirective(name) && !found.has(name)) found.set(name, argumentsOf(schema, node));
  }
  return Object.fromEntries(found);
}

export type FieldsWithDirectives = Record<string, { name: string; args: DirectiveArgs }[]>;

/** The directives written on the fields of object types, by `Type.field`. */
export function getFieldsWithDirectives(document: DocumentNode): FieldsWithDirectives {
  if (!isDocument(document)) throw wrongArgument('document', 'a DocumentNode', document);
  const found: FieldsWithDirectives = {};
  for (const type of document.definitions) {
    if (type.kind !== Kind.OBJECT_TYPE_DEFINITION && type.kind !== Kind.OBJECT_TYPE_EXTENSION) continue;
    for (const field of type.fields ?? []) {
      for (const directive of field.directives ?? []) {
        const key = `${type.name.value}.${field.name.value}`;
        found[key] ??= [];
        found[key].push({ name: directive.name.value, args: plainFields(directive.arguments) });
      }
    }
  }
  return found;
}

/** `next` runs the field's own resolver. `args` are the directive's arguments. */
export type DirectiveResolver<Context = Any> = (
  next: () => Promise<Any>,
  source: Any,
  args: DirectiveArgs,
  context: Context,
  info: GraphQLResolveInfo,
) => Any;

export interface SchemaDirective {
  readonly directiveName: string | undefined;
  readonly directiveResolver: DirectiveResolver;
}

/** By directive name. Those that were made with a name may also come alone or in an array. */
export type SchemaDirectives = Record<string, SchemaDirective> | OneOrMany<SchemaDirective>;

/** Makes an entry for `mergeSchemas({ schemaDirectives })`. */
export function getSchemaDirectiveFromDirectiveResolver(resolver: DirectiveResolver): SchemaDirective;
export function getSchemaDirectiveFromDirectiveResolver(name: string, resolver: DirectiveResolver): SchemaDirective;
export function getSchemaDirectiveFromDirectiveResolver(
  first: string | DirectiveResolver,
  second?: DirectiveResolver,
): SchemaDirective {
  const [directiveName, resolver] = typeof first === 'string' ? [first.replace(/^@/, ''), second] : [undefined, first];
  if (typeof resolver !== 'function') throw wrongArgument('resolver', 'a function', resolver);
  return { directiveName, directiveResolver: resolver };
}

const isSchemaDirective = (value: unknown): value is SchemaDirective =>
  isRecord(value) && typeof value.directiveResolver === 'function';

function resolversByName(given: SchemaDirectives): Map<string, DirectiveResolver> {
  const keyed = isRecord(given) && !isSchemaDirective(given);
  const entries = keyed ? Object.entries(given) : asList<unknown>(given).map((item) => [undefined, item] as const);
  const resolvers = new Map<string, DirectiveResolver>();
  for (const [key, directive] of entries) {
    if (!isSchemaDirective(directive)) {
      throw wrongArgument('Each of schemaDirectives', 'made by getSchemaDirectiveFromDirectiveResolver', directive);
    }
    const name = directive.directiveName ?? key;
    if (name === undefined) throw new TypeError('A schema directive needs a name: pass { name: directive }.');
    if (key !== undefined && key !== name) throw new TypeError(`schemaDirectives.${key} was made for @${name}.`);
    resolvers.set(name, directive.directiveResolver);
  }
  return resolvers;
}

/** A field carries its own directives, those of the interface fields that it implements, and those of its type. */
export function applySchemaDirectives(schema: GraphQLSchema, given: SchemaDirectives): void {
  const resolvers = resolversByName(given);
  const unknown = new Set([...resolvers.keys()].filter((name) => !schema.getDirective(name)));
  for (const { type, field } of objectFields(schema)) {
    const inherited = type.getInterfaces().map((parent) => parent.getFields()[field.name]);
    const applied = new Set<string>();
    for (const node of [field, ...inherited, type].flatMap(directivesOn)) {
      const resolver = resolvers.get(node.name.value);
      if (!resolver || applied.has(print(node))) continue;
      applied.add(print(node));
      unknown.delete(node.name.value);
      const inner = field.resolve ?? defaultFieldResolver;
      const directiveArgs = argumentsOf(schema, node);
      field.resolve = (source, args, context, info) =>
        resolver(async () => inner(source, args, context, info), source, directiveArgs, context, info);
    }
  }
  for (const name of unknown) throw new Error(`schemaDirectives has "${name}", but the schema has no @${name}.`);
}
