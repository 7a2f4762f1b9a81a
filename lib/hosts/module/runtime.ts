// The code that generated modules run. It ends up in users' bundles, either as this file or as the text of its
// functions (emit.ts), so it imports nothing and keeps to ES2015.
import type { DefinitionNode, DocumentNode } from 'graphql';

/** A definition's minified text, empty under `noLocation`, and its tree. */
export type Part = [text: string, node: DefinitionNode];

/** `reach` lists the parts that the export is made of. */
export type NamedExport = [name: string, isOperation: 0 | 1, reach: number[]];

/** The index of a shape, then a value for each of its keys. A string is a `Name`, or a field that has only a name. */
export type Packed = string | [shape: number, ...values: unknown[]];

/** A kind and its keys, in graphql's order. `*` marks a list, `?` a list that may be absent and `=` a plain value. */
const SHAPES = [
  'Field alias name *arguments *directives selectionSet',
  'SelectionSet *selections',
  'Argument name value',
  'Variable name',
  'NamedType name',
  'NonNullType type',
  'VariableDefinition description variable type defaultValue *directives',
  'FragmentSpread name *directives',
  'OperationDefinition =operation description name *variableDefinitions *directives selectionSet',
  'FragmentDefinition description name typeCondition *directives selectionSet ?variableDefinitions',
  'InlineFragment typeCondition *directives selectionSet',
  'Directive name *arguments',
  'ListType type',
  'IntValue =value',
  'FloatValue =value',
  'StringValue =value =block',
  'BooleanValue =value',
  'NullValue',
  'EnumValue =value',
  'ListValue *values',
  'ObjectValue *fields',
  'ObjectField name value',
  'OperationTypeDefinition =operation type',
  'FieldDefinition description name *arguments type *directives',
  'InputValueDefinition description name type defaultValue *directives',
  'EnumValueDefinition description name *directives',
  'DirectiveDefinition description name *arguments *directives =repeatable *locations',
  'SchemaDefinition description *directives *operationTypes',
  'ScalarTypeDefinition description name *directives',
  'ObjectTypeDefinition description name *interfaces *directives *fields',
  'InterfaceTypeDefinition description name *interfaces *directives *fields',
  'UnionTypeDefinition description name *directives *types',
  'EnumTypeDefinition description name *directives *values',
  'InputObjectTypeDefinition description name *directives *fields',
  'SchemaExtension *directives *operationTypes',
  'ScalarTypeExtension name *directives',
  'ObjectTypeExtension name *interfaces *directives *fields',
  'InterfaceTypeExtension name *interfaces *directives *fields',
  'UnionTypeExtension name *directives *types',
  'EnumTypeExtension name *directives *values',
  'InputObjectTypeExtension name *directives *fields',
];

export interface Shape {
  kind: string;
  slots: { mark: string; key: string }[];
}

function readShape(shape: string): Shape {
  const words = shape.split(' ');
  const slots = words.slice(1).map((word) => ({ mark: word.replace(/\w+/, ''), key: word.replace(/\W/, '') }));
  return { kind: words[0], slots };
}

const shapes = SHAPES.map(readShape);

function unpackNode(packed: Packed, parentKey?: string): object {
  if (typeof packed === 'string') {
    const name = { kind: 'Name', value: packed };
    return parentKey === 'selections' ? { kind: 'Field', name, arguments: [], directives: [] } : name;
  }
  const { kind, slots } = shapes[packed[0]];
  const node: Record<string, unknown> = { kind };
  for (let i = 0; i < slots.length; i++) {
    const { mark, key } = slots[i];
    const value = packed[i + 1];
    if (value === 0 || value === undefined) {
      if (mark === '*') node[key] = [];
    } else if (mark === '') {
      node[key] = unpackNode(value as Packed);
    } else if (mark === '=') {
      node[key] = value;
    } else {
      const list = value as unknown[];
      for (let j = 0; j < list.length; j++) list[j] = unpackNode(list[j] as Packed, key);
      node[key] = list;
    }
  }
  return node;
}

function unpackPart(part: [string, Packed]): Part {
  return [part[0], unpackNode(part[1]) as DefinitionNode];
}

function parsePart(json: string): Part {
  return unpackPart(JSON.parse(json));
}

function toDocument(parts: Part[]): DocumentNode {
  const body = parts.map((part) => part[0]).join('');
  const document: Record<string, unknown> = { kind: 'Document', definitions: parts.map((part) => part[1]) };
  if (body || !parts.length) {
    const source = { body, name: 'GraphQL request', locationOffset: { line: 1, column: 1 } };
    document.loc = { start: 0, end: body.length, source };
  }
  return document as unknown as DocumentNode;
}

function toText(parts: string[]): string {
  return parts.join('');
}

/**
 * The value of `module.exports`: the document itself, or with `asNamespace` what a compiled ES module would export.
 * Names are defined rather than assigned, because one may be `__proto__`, and never replace a property.
 */
function toExports<P>(data: [P[], NamedExport[]], build: (parts: P[]) => unknown, asNamespace?: boolean): unknown {
  const whole = build(data[0]);
  if (typeof whole === 'string' && !asNamespace) return whole;
  const target = asNamespace ? {} : (whole as object);
  const define = (object: object, name: string, value: unknown, enumerable?: boolean) =>
    Object.getOwnPropertyDescriptor(object, name) ||
    Object.defineProperty(object, name, { value, enumerable, writable: true, configurable: true });
  const fragments = {};
  const queries = {};
  define(target, '__esModule', true);
  define(target, 'default', whole, asNamespace);
  define(target, '_queries', queries, asNamespace);
  define(target, '_fragments', fragments, asNamespace);
  data[1].forEach(([name, isOperation, reach]) => {
    const value = build(reach.map((index) => data[0][index]));
    define(isOperation ? queries : fragments, name, value, true);
    define(target, name, value, !(name in target));
  });
  return target;
}

/** `module.exports` for the JSON of packed parts and their named exports. */
function load(json: string): unknown {
  const data = JSON.parse(json);
  return toExports([data[0].map(unpackPart), data[1]], toDocument);
}

export { load, parsePart, readShape, SHAPES, shapes, toDocument, toExports, toText, unpackNode, unpackPart };
