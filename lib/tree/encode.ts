// Flattens a caller's DocumentNode, so that the core sees it as it sees a parsed file, edits included.
import type { DocumentNode, Source } from 'graphql';
import { Flat, OPERATIONS, Tag, Word } from './format.js';

interface AnyNode {
  kind: string;
  loc?: { start: number; end: number; source?: Source };
  [key: string]: unknown;
}

interface Shape {
  flat: Flat;
  flag: number;
  /** The keys that hold children, in source order. */
  keys: string[];
  required: string[];
}

const shapes = new Map<string, Shape>();

/** In `keys`, a trailing `!` marks a child that must be there. */
function define(kind: string, flat: Flat, keys = '', flag = 0): void {
  const marked = keys.split(' ').filter(Boolean);
  const bare = (key: string): string => key.replace('!', '');
  shapes.set(kind, {
    flat,
    flag,
    keys: marked.map(bare),
    required: marked.filter((key) => key.endsWith('!')).map(bare),
  });
}

function defineWithExtension(stem: string, flat: Flat, keys: string): void {
  define(`${stem}Definition`, flat, `description ${keys}`);
  define(`${stem}Extension`, flat, keys, 1);
}

function defineShapes(): void {
  define('Document', Flat.Document, 'definitions!');
  define('OperationDefinition', Flat.Operation, 'description name variableDefinitions directives selectionSet!');
  define(
    'FragmentDefinition',
    Flat.Fragment,
    'description name! variableDefinitions typeCondition! directives selectionSet!',
  );
  define('VariableDefinition', Flat.VariableDefinition, 'description variable! type! defaultValue directives');
  define('SelectionSet', Flat.SelectionSet, 'selections');
  define('Field', Flat.Field, 'alias name! arguments directives selectionSet');
  define('FragmentSpread', Flat.Spread, 'name! directives');
  define('InlineFragment', Flat.InlineFragment, 'typeCondition directives selectionSet!');
  define('Argument', Flat.Argument, 'name! value!');
  define('Directive', Flat.Directive, 'name! arguments');
  define('Name', Flat.Name);
  define('NamedType', Flat.NamedType, 'name!');
  define('ListType', Flat.ListType, 'type!');
  define('NonNullType', Flat.NonNullType, 'type!');
  define('Variable', Flat.Variable, 'name!');
  define('IntValue', Flat.Int);
  define('FloatValue', Flat.Float);
  define('StringValue', Flat.String);
  define('BooleanValue', Flat.Boolean);
  define('NullValue', Flat.Null);
  define('EnumValue', Flat.EnumValue);
  define('ListValue', Flat.List, 'values');
  define('ObjectValue', Flat.ObjectValue, 'fields');
  define('ObjectField', Flat.ObjectField, 'name! value!');
  define('OperationTypeDefinition', Flat.OperationType, 'type!');
  define('FieldDefinition', Flat.FieldDefinition, 'description name! arguments type! directives');
  define('InputValueDefinition', Flat.InputValue, 'description name! type! defaultValue directives');
  define('EnumValueDefinition', Flat.EnumValueDefinition, 'description name! directives');
  define('DirectiveDefinition', Flat.DirectiveDefinition, 'description name! arguments directives locations');
  defineWithExtension('Schema', Flat.Schema, 'directives operationTypes');
  defineWithExtension('ScalarType', Flat.Scalar, 'name! directives');
  defineWithExtension('ObjectType', Flat.Object, 'name! interfaces directives fields');
  defineWithExtension('InterfaceType', Flat.Interface, 'name! interfaces directives fields');
  defineWithExtension('UnionType', Flat.Union, 'name! directives types');
  defineWithExtension('EnumType', Flat.Enum, 'name! directives values');
  defineWithExtension('InputObjectType', Flat.InputObject, 'name! directives fields');
}

/** Above anything the nesting limit lets through. It ends the walk of a tree that contains itself. */
const MAX_DEPTH = 4100;

function flagOf(node: AnyNode, shape: Shape): number {
  switch (shape.flat) {
    case Flat.Operation:
    case Flat.OperationType:
      return Math.max(0, OPERATIONS.indexOf(node.operation as 'query'));
    case Flat.String:
      return node.block ? 1 : 0;
    case Flat.Boolean:
      return node.value ? 1 : 0;
    case Flat.DirectiveDefinition:
      return node.repeatable ? 1 : 0;
    default:
      return shape.flag;
  }
}

const hasText = (flat: Flat): boolean =>
  flat === Flat.Name || (flat >= Flat.Int && flat <= Flat.String) || flat === Flat.EnumValue;

class Encoder {
  readonly words: number[] = [];
  cooked = '';
  /** Past `MAX_DEPTH` nothing more is written, and the core refuses what there is for its depth. */
  #tooDeep = false;

  constructor(private readonly source: Source | undefined) {}

  /** A node from another source, or with no `loc`, is placed at `parentStart`. */
  write(node: AnyNode, parentStart: number, depth: number): void {
    const shape = shapes.get(node?.kind);
    if (!shape)
      throw new TypeError(`The DocumentNode holds something that is not a GraphQL node (kind: ${node?.kind}).`);
    const { words } = this;
    const at = words.length;
    const loc = node.loc?.source === this.source ? node.loc : undefined;
    const start = loc?.start ?? parentStart;
    words.push(shape.flat | (flagOf(node, shape) << Tag.FlagShift), start, loc?.end ?? start, 1);

    if (hasText(shape.flat)) {
      const from = this.cooked.length;
      this.cooked += node.value;
      words.push(Flat.Cooked, from, this.cooked.length, 1);
    }
    this.#tooDeep ||= depth > MAX_DEPTH;
    for (const key of shape.keys) {
      const child = node[key] as AnyNode | AnyNode[] | undefined;
      if (this.#tooDeep) break;
      if (Array.isArray(child)) for (const item of child) this.write(item, start, depth + 1);
      else if (child != null) this.write(child, start, depth + 1);
      else if (shape.required.includes(key))
        throw new TypeError(`The DocumentNode holds a ${node.kind} with no "${key}".`);
    }
    words[at + Word.Size] = (words.length - at) / Word.PerNode;
  }
}

export function isDocument(value: unknown): value is DocumentNode {
  const document = value as DocumentNode | undefined;
  return document?.kind === 'Document' && Array.isArray(document.definitions);
}

export function encodeDocument(document: DocumentNode): { words: Uint32Array; cooked: string } {
  if (shapes.size === 0) defineShapes();
  const encoder = new Encoder(document.loc?.source);
  encoder.write(document as unknown as AnyNode, 0, 0);
  return { words: new Uint32Array(encoder.words), cooked: encoder.cooked };
}
