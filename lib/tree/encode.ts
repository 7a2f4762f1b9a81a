// Flattens a caller's DocumentNode, so that the core sees it as it sees a parsed file, edits included.
import type { DocumentNode, Source } from 'graphql';
import { DirectiveFlag, Flat, OPERATIONS, Tag, Word } from './format.js';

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
  define('FragmentSpread', Flat.Spread, 'name! arguments directives');
  define('FragmentArgument', Flat.Argument, 'name! value!');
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
  define('DirectiveExtension', Flat.DirectiveDefinition, 'name! directives', DirectiveFlag.Extension);
  defineWithExtension('Schema', Flat.Schema, 'directives operationTypes');
  defineWithExtension('ScalarType', Flat.Scalar, 'name! directives');
  defineWithExtension('ObjectType', Flat.Object, 'name! interfaces directives fields');
  defineWithExtension('InterfaceType', Flat.Interface, 'name! interfaces directives fields');
  defineWithExtension('UnionType', Flat.Union, 'name! directives types');
  defineWithExtension('EnumType', Flat.Enum, 'name! directives values');
  defineWithExtension('InputObjectType', Flat.InputObject, 'name! directives fields');
}

/** Ends the walk of a tree that contains itself. The core then refuses what was written, for its depth. */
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
      return shape.flag || (node.repeatable ? DirectiveFlag.Repeatable : 0);
    default:
      return shape.flag;
  }
}

const hasText = (flat: Flat): boolean =>
  flat === Flat.Name || (flat >= Flat.Int && flat <= Flat.String) || flat === Flat.EnumValue;

function shapeOf(node: AnyNode, isDefinition: boolean): Shape {
  const shape = shapes.get(node?.kind);
  if (shape && isDefinition === (shape.flat > Flat.Document && shape.flat <= Flat.DirectiveDefinition)) return shape;
  throw new TypeError(`The DocumentNode holds something that does not belong there (kind: ${node?.kind}).`);
}

/** Pushes the last child first. */
function pushChildren(node: AnyNode, shape: Shape, stack: unknown[]): void {
  for (let k = shape.keys.length - 1; k >= 0; k--) {
    const key = shape.keys[k];
    const child = node[key];
    if (Array.isArray(child)) for (let i = child.length - 1; i >= 0; i--) stack.push(child[i]);
    else if (child != null) stack.push(child);
    else if (shape.required.includes(key))
      throw new TypeError(`The DocumentNode holds a ${node.kind} with no "${key}".`);
  }
}

/** On the stack of nodes to write, it marks the end of the innermost open node. */
const CLOSE = Symbol('close');

export function isDocument(value: unknown): value is DocumentNode {
  const document = value as DocumentNode | undefined;
  return document?.kind === 'Document' && Array.isArray(document.definitions);
}

export function encodeDocument(document: DocumentNode): { words: number[]; cooked: string } {
  if (shapes.size === 0) defineShapes();
  const source = document.loc?.source;
  const words: number[] = [];
  const open: number[] = [];
  const stack: unknown[] = [document];
  let cooked = '';
  let isTooDeep = false;
  while (stack.length > 0) {
    const node = stack.pop() as AnyNode | typeof CLOSE;
    if (node === CLOSE) {
      const at = open.pop() as number;
      words[at + Word.Size] = (words.length - at) / Word.PerNode;
      continue;
    }
    isTooDeep ||= open.length > MAX_DEPTH;
    if (isTooDeep) continue;

    const shape = shapeOf(node, open.length === 1);
    // A node from another source, or with no `loc`, stands where its parent starts.
    const loc = node.loc?.source === source ? node.loc : undefined;
    const start = loc?.start ?? (open.length > 0 ? words[open[open.length - 1] + Word.Start] : 0);
    open.push(words.length);
    stack.push(CLOSE);
    words.push(shape.flat | (flagOf(node, shape) << Tag.FlagShift), start, loc?.end ?? start, 1);
    if (hasText(shape.flat)) {
      const from = cooked.length;
      cooked += node.value;
      words.push(Flat.Cooked, from, cooked.length, 1);
    } else {
      pushChildren(node, shape, stack);
    }
  }
  return { words, cooked };
}
