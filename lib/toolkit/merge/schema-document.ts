// Writes a schema object as type definitions. The object is the truth: its `astNode`s may list fields that a
// transform has since removed, so they give only what the object does not hold, directives and places.
import {
  astFromValue,
  type DocumentNode,
  type GraphQLArgument,
  type GraphQLDirective,
  type GraphQLInputField,
  type GraphQLInputType,
  type GraphQLNamedType,
  GraphQLScalarType,
  type GraphQLSchema,
  type GraphQLType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isIntrospectionType,
  isListType,
  isNonNullType,
  isObjectType,
  isScalarType,
  isSpecifiedDirective,
  isSpecifiedScalarType,
  isUnionType,
  Kind,
  type Location,
  type ValueNode,
} from 'graphql';
import { isRecord } from '../../core/options.js';
import { directivesOn, type SchemaElement } from '../directives.js';

interface Element extends SchemaElement {
  name?: string;
  description?: string | null;
  deprecationReason?: string | null;
  /** graphql 15 spells it `specifiedByUrl`. */
  specifiedByURL?: string | null;
  specifiedByUrl?: string | null;
  isOneOf?: boolean;
}

const ANY_SCALAR = new GraphQLScalarType({ name: 'Any' });

const nameNode = (value: string) => ({ kind: Kind.NAME, value });
const stringNode = (value: string) => ({ kind: Kind.STRING, value, block: false });

function typeNode(type: GraphQLType): object {
  if (isNonNullType(type)) return { kind: Kind.NON_NULL_TYPE, type: typeNode(type.ofType) };
  if (isListType(type)) return { kind: Kind.LIST_TYPE, type: typeNode(type.ofType) };
  return { kind: Kind.NAMED_TYPE, name: nameNode(type.name) };
}

/** The written directives, and the built-in ones that a schema made in code holds as properties. */
function directiveNodes(element: Element): object[] {
  const written = directivesOn(element);
  const nodes: object[] = [...written];
  const add = (name: string, argument?: string, value?: string): void => {
    if (written.some((node) => node.name.value === name)) return;
    const args = argument ? [{ kind: Kind.ARGUMENT, name: nameNode(argument), value: stringNode(value ?? '') }] : [];
    nodes.push({ kind: Kind.DIRECTIVE, name: nameNode(name), arguments: args });
  };
  const url = element.specifiedByURL ?? element.specifiedByUrl;
  if (typeof element.deprecationReason === 'string') add('deprecated', 'reason', element.deprecationReason);
  if (url) add('specifiedBy', 'url', url);
  if (element.isOneOf) add('oneOf');
  return nodes;
}

function node(kind: string, element: Element, rest: object = {}): object {
  const written = element.astNode as { loc?: Location; description?: { value: string } } | undefined;
  const { name, description } = element;
  const about = written?.description?.value === description ? written?.description : undefined;
  return {
    kind,
    description: about ?? (typeof description === 'string' ? stringNode(description) : undefined),
    name: name === undefined ? undefined : nameNode(name),
    directives: directiveNodes(element),
    ...rest,
    loc: written?.loc,
  };
}

/** graphql's `astFromValue` throws on an object or a list inside a custom scalar such as `JSON`. */
function valueNode(value: unknown, of: GraphQLInputType | undefined): object | null | undefined {
  const type = of && getNullableType(of);
  if (value === null) return { kind: Kind.NULL };
  if (isListType(type) && !Array.isArray(value)) return valueNode(value, type.ofType);
  if (isEnumType(type)) return astFromValue(value, type);
  const sent = isScalarType(type) ? type.serialize(value) : value;
  if (Array.isArray(sent)) {
    return { kind: Kind.LIST, values: sent.map((item) => valueNode(item, isListType(type) ? type.ofType : undefined)) };
  }
  if (!isRecord(sent)) return astFromValue(value, type ?? ANY_SCALAR);
  const known = isInputObjectType(type) ? type.getFields() : undefined;
  const fields = Object.entries(sent)
    .filter(([name, item]) => item !== undefined && (!known || name in known))
    .map(([name, item]) => ({
      kind: Kind.OBJECT_FIELD,
      name: nameNode(name),
      value: valueNode(item, known?.[name].type),
    }));
  return { kind: Kind.OBJECT, fields };
}

function defaultNode(input: GraphQLArgument | GraphQLInputField): object | null | undefined {
  // graphql 17 holds a default as a literal, or as the value that a client would send.
  const modern = (input as { default?: { literal?: ValueNode; value?: unknown } }).default;
  if (modern) return modern.literal ?? require('graphql').valueToLiteral(modern.value, input.type);
  if (input.defaultValue === undefined) return undefined;
  return input.astNode?.defaultValue ?? valueNode(input.defaultValue, input.type);
}

const inputNode = (input: GraphQLArgument | GraphQLInputField): object =>
  node(Kind.INPUT_VALUE_DEFINITION, input, { type: typeNode(input.type), defaultValue: defaultNode(input) });

function typeDefinition(type: GraphQLNamedType): object {
  if (isScalarType(type)) return node(Kind.SCALAR_TYPE_DEFINITION, type);
  if (isUnionType(type)) return node(Kind.UNION_TYPE_DEFINITION, type, { types: type.getTypes().map(typeNode) });
  if (isEnumType(type)) {
    const values = type.getValues().map((value) => node(Kind.ENUM_VALUE_DEFINITION, value));
    return node(Kind.ENUM_TYPE_DEFINITION, type, { values });
  }
  if (isInputObjectType(type)) {
    return node(Kind.INPUT_OBJECT_TYPE_DEFINITION, type, { fields: Object.values(type.getFields()).map(inputNode) });
  }
  return node(isObjectType(type) ? Kind.OBJECT_TYPE_DEFINITION : Kind.INTERFACE_TYPE_DEFINITION, type, {
    interfaces: type.getInterfaces().map(typeNode),
    fields: Object.values(type.getFields()).map((field) =>
      node(Kind.FIELD_DEFINITION, field, { arguments: field.args.map(inputNode), type: typeNode(field.type) }),
    ),
  });
}

const directiveDefinition = (directive: GraphQLDirective): object =>
  node(Kind.DIRECTIVE_DEFINITION, directive as Element, {
    arguments: directive.args.map(inputNode),
    repeatable: directive.isRepeatable,
    locations: directive.locations.map(nameNode),
  });

function schemaDefinition(schema: GraphQLSchema): object[] {
  const roots = Object.entries({
    query: schema.getQueryType(),
    mutation: schema.getMutationType(),
    subscription: schema.getSubscriptionType(),
  }).flatMap(([operation, type]) => (type ? [{ operation, type }] : []));
  if (roots.length === 0 && directivesOn(schema).length === 0) return [];
  const operationTypes = roots.map(({ operation, type }) => ({
    kind: Kind.OPERATION_TYPE_DEFINITION,
    operation,
    type: typeNode(type),
  }));
  return [node(roots.length > 0 ? Kind.SCHEMA_DEFINITION : Kind.SCHEMA_EXTENSION, schema, { operationTypes })];
}

export function schemaDocument(schema: GraphQLSchema): DocumentNode {
  const types = Object.values(schema.getTypeMap()).filter((t) => !isIntrospectionType(t) && !isSpecifiedScalarType(t));
  const directives = schema.getDirectives().filter((directive) => !isSpecifiedDirective(directive));
  const definitions = [
    ...directives.map(directiveDefinition),
    ...types.map(typeDefinition),
    ...schemaDefinition(schema),
  ];
  return { kind: Kind.DOCUMENT, definitions } as DocumentNode;
}
