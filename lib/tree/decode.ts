// Builds graphql-js's nodes from the flat tree, with the same keys in the same order.
// Every literal holds `loc`, since adding it afterwards costs a second allocation. For `noLocation`, frequent kinds
// spell out a second literal, and the others are copied without it.
import type { DefinitionNode, DocumentNode, Source } from 'graphql';
import type { Dialect } from './dialect.js';
import { DirectiveFlag, Flat, OPERATIONS, Tag, Word } from './format.js';
import { DocumentLocation, NodeLocation } from './location.js';

type Node = object;
type List = Node[] | undefined;

export interface FlatTree {
  words: Uint32Array;
  cooked: string;
  /** By the file number in each tag. Without them, nodes get no `loc`. */
  sources: readonly Source[] | undefined;
  dialect?: Dialect;
}

// Decoding calls no foreign code, so it is never re-entered, and module state is the fastest cursor there is.
const NO_WORDS = new Uint32Array(0);
let words: Uint32Array = NO_WORDS;
let cooked = '';
let body = '';
let sources: readonly Source[] | undefined;
let dialect: Dialect | undefined;
let next = 0;

const kindAt = (at: number): Flat => words[at] & Tag.KindMask;
const flagAt = (at: number): number => (words[at] >>> Tag.FlagShift) & Tag.FlagMask;
const endOf = (at: number): number => at + words[at + Word.Size] * Word.PerNode;
const comes = (kind: Flat, end: number): boolean => next < end && kindAt(next) === kind;

/** Steps into the next node and returns its place. */
function enter(): number {
  const at = next;
  next = at + Word.PerNode;
  return at;
}

function locate(at: number): NodeLocation | undefined {
  if (sources === undefined) return undefined;
  return new NodeLocation(words[at + Word.Start], words[at + Word.End], sources[words[at] >>> Tag.FileShift]);
}

function withoutLocation({ loc: _, ...node }: { loc?: NodeLocation }): Node {
  return node;
}

function finish<T extends { loc?: NodeLocation }>(node: T): Node {
  return sources === undefined ? withoutLocation(node) : node;
}

/** Lists are sized exactly: one grown by `push` would reserve 17 places. */
function take(count: number, item: () => Node): Node[] {
  const nodes = new Array<Node>(count);
  for (let i = 0; i < count; i++) nodes[i] = item();
  return nodes;
}

function countUpTo(end: number): number {
  let count = 0;
  for (let at = next; at < end; at = endOf(at)) count++;
  return count;
}

function run(kind: Flat, end: number, item: () => Node): Node[] {
  let count = 0;
  for (let at = next; at < end && kindAt(at) === kind; at = endOf(at)) count++;
  return take(count, item);
}

const rest = (end: number, item: () => Node): Node[] => take(countUpTo(end), item);
/** A list that is not written is empty in graphql 16, and `undefined` in 17. */
const none = (): List => (dialect?.graphql17 ? undefined : []);
const members = (end: number, item: () => Node): List => (next < end ? rest(end, item) : none());
const all = (kind: Flat, end: number, item: () => Node): List => (comes(kind, end) ? run(kind, end, item) : none());
const directives = (end: number): List => (comes(Flat.Directive, end) ? run(Flat.Directive, end, directive) : none());
const description = (): Node | undefined => (kindAt(next) === Flat.String ? stringValue() : undefined);
const defaultValue = (end: number): Node | undefined =>
  next < end && kindAt(next) !== Flat.Directive ? value() : undefined;

/** The value of the leaf at `at`, whose own text is `quote` characters longer at each end. */
function text(at: number, quote: number): string {
  if (words[at + Word.Size] === 1) return body.slice(words[at + Word.Start] + quote, words[at + Word.End] - quote);
  const range = enter();
  return (kindAt(range) === Flat.Slice ? body : cooked).slice(words[range + Word.Start], words[range + Word.End]);
}

function name(): Node {
  const at = enter();
  const value = text(at, 0);
  const loc = locate(at);
  return loc ? { kind: 'Name', value, loc } : { kind: 'Name', value };
}

/** Whether the next node is of `kind` and is nothing but a name in the source, with which it can share a `loc`. */
const isBare = (kind: Flat): boolean => words[next + Word.Size] === 2 && kindAt(next) === kind;

function bareName(at: number, loc: NodeLocation | undefined): Node {
  const value = body.slice(words[at + Word.Start], words[at + Word.End]);
  next = at + 2 * Word.PerNode;
  return loc ? { kind: 'Name', value, loc } : { kind: 'Name', value };
}

function bareField(): Node {
  const loc = locate(next);
  const own = bareName(next, loc);
  return loc
    ? {
        kind: 'Field',
        alias: undefined,
        name: own,
        arguments: none(),
        directives: none(),
        selectionSet: undefined,
        loc,
      }
    : { kind: 'Field', alias: undefined, name: own, arguments: none(), directives: none(), selectionSet: undefined };
}

function selectionSet(): Node {
  const at = enter();
  const selections = new Array<Node>(countUpTo(endOf(at)));
  for (let i = 0; i < selections.length; i++) selections[i] = isBare(Flat.Field) ? bareField() : selection();
  const loc = locate(at);
  return loc ? { kind: 'SelectionSet', selections, loc } : { kind: 'SelectionSet', selections };
}

function selection(): Node {
  const at = enter();
  const end = endOf(at);
  const kind = kindAt(at);
  if (kind === Flat.Field) return field(at, end);
  if (kind === Flat.Spread) return spread(at, end);
  return finish({
    kind: 'InlineFragment',
    typeCondition: comes(Flat.NamedType, end) ? type() : undefined,
    directives: directives(end),
    selectionSet: selectionSet(),
    loc: locate(at),
  });
}

function spread(at: number, end: number): Node {
  const kind = 'FragmentSpread';
  const own = name();
  if (!comes(Flat.Argument, end)) return finish({ kind, name: own, directives: directives(end), loc: locate(at) });
  const args = run(Flat.Argument, end, fragmentArgument);
  return finish({ kind, name: own, arguments: args, directives: directives(end), loc: locate(at) });
}

function fragmentArgument(): Node {
  const at = enter();
  return finish({ kind: 'FragmentArgument', name: name(), value: value(), loc: locate(at) });
}

function field(at: number, end: number): Node {
  const first = name();
  const alias = comes(Flat.Name, end) ? first : undefined;
  const own = alias ? name() : first;
  const args = all(Flat.Argument, end, argument);
  const marks = directives(end);
  const set = next < end ? selectionSet() : undefined;
  const loc = locate(at);
  return loc
    ? { kind: 'Field', alias, name: own, arguments: args, directives: marks, selectionSet: set, loc }
    : { kind: 'Field', alias, name: own, arguments: args, directives: marks, selectionSet: set };
}

function argument(): Node {
  const loc = locate(enter());
  return loc
    ? { kind: 'Argument', name: name(), value: value(), loc }
    : { kind: 'Argument', name: name(), value: value() };
}

function directive(): Node {
  const at = enter();
  return finish({
    kind: 'Directive',
    name: name(),
    arguments: all(Flat.Argument, endOf(at), argument),
    loc: locate(at),
  });
}

function stringValue(): Node {
  const at = enter();
  const value = text(at, 1);
  const block = flagAt(at) === 1;
  const loc = locate(at);
  return loc ? { kind: 'StringValue', value, block, loc } : { kind: 'StringValue', value, block };
}

function objectField(): Node {
  const at = enter();
  return finish({ kind: 'ObjectField', name: name(), value: value(), loc: locate(at) });
}

function value(): Node {
  const kind = kindAt(next);
  if (kind === Flat.String) return stringValue();
  const at = enter();
  switch (kind) {
    case Flat.Variable: {
      const loc = locate(at);
      return loc ? { kind: 'Variable', name: name(), loc } : { kind: 'Variable', name: name() };
    }
    case Flat.Int:
      return finish({ kind: 'IntValue', value: text(at, 0), loc: locate(at) });
    case Flat.Float:
      return finish({ kind: 'FloatValue', value: text(at, 0), loc: locate(at) });
    case Flat.EnumValue:
      return finish({ kind: 'EnumValue', value: text(at, 0), loc: locate(at) });
    case Flat.Boolean:
      return finish({ kind: 'BooleanValue', value: flagAt(at) === 1, loc: locate(at) });
    case Flat.List:
      return finish({ kind: 'ListValue', values: rest(endOf(at), value), loc: locate(at) });
    case Flat.ObjectValue:
      return finish({ kind: 'ObjectValue', fields: rest(endOf(at), objectField), loc: locate(at) });
    default:
      return finish({ kind: 'NullValue', loc: locate(at) });
  }
}

function type(): Node {
  const isBareName = isBare(Flat.NamedType);
  const at = enter();
  const loc = locate(at);
  const flat = kindAt(at);
  if (flat === Flat.NamedType) {
    const own = isBareName ? bareName(at, loc) : name();
    return loc ? { kind: 'NamedType', name: own, loc } : { kind: 'NamedType', name: own };
  }
  const kind = flat === Flat.ListType ? 'ListType' : 'NonNullType';
  return loc ? { kind, type: type(), loc } : { kind, type: type() };
}

function variableDefinition(): Node {
  const at = enter();
  const end = endOf(at);
  return finish({
    kind: 'VariableDefinition',
    description: description(),
    variable: value(),
    type: type(),
    defaultValue: defaultValue(end),
    directives: directives(end),
    loc: locate(at),
  });
}

function operation(at: number, end: number): Node {
  return finish({
    kind: 'OperationDefinition',
    operation: OPERATIONS[flagAt(at)],
    description: description(),
    name: comes(Flat.Name, end) ? name() : undefined,
    variableDefinitions: all(Flat.VariableDefinition, end, variableDefinition),
    directives: directives(end),
    selectionSet: selectionSet(),
    loc: locate(at),
  });
}

function fragment(at: number, end: number): Node {
  const about = description();
  const own = name();
  // A caller's own parser may have given a fragment variables in any dialect.
  if (dialect?.fragmentVariables || comes(Flat.VariableDefinition, end)) {
    return finish({
      kind: 'FragmentDefinition',
      description: about,
      name: own,
      variableDefinitions: all(Flat.VariableDefinition, end, variableDefinition),
      typeCondition: type(),
      directives: directives(end),
      selectionSet: selectionSet(),
      loc: locate(at),
    });
  }
  return finish({
    kind: 'FragmentDefinition',
    description: about,
    name: own,
    typeCondition: type(),
    directives: directives(end),
    selectionSet: selectionSet(),
    loc: locate(at),
  });
}

function fieldDefinition(): Node {
  const at = enter();
  const end = endOf(at);
  const kind = 'FieldDefinition';
  const about = description();
  const own = name();
  const args = all(Flat.InputValue, end, inputValue);
  const loc = locate(at);
  return loc
    ? { kind, description: about, name: own, arguments: args, type: type(), directives: directives(end), loc }
    : { kind, description: about, name: own, arguments: args, type: type(), directives: directives(end) };
}

function inputValue(): Node {
  const at = enter();
  const end = endOf(at);
  const kind = 'InputValueDefinition';
  const about = description();
  const own = name();
  const of = type();
  const loc = locate(at);
  return loc
    ? {
        kind,
        description: about,
        name: own,
        type: of,
        defaultValue: defaultValue(end),
        directives: directives(end),
        loc,
      }
    : { kind, description: about, name: own, type: of, defaultValue: defaultValue(end), directives: directives(end) };
}

function enumValueDefinition(): Node {
  const at = enter();
  const end = endOf(at);
  return finish({
    kind: 'EnumValueDefinition',
    description: description(),
    name: name(),
    directives: directives(end),
    loc: locate(at),
  });
}

function operationType(): Node {
  const at = enter();
  return finish({ kind: 'OperationTypeDefinition', operation: OPERATIONS[flagAt(at)], type: type(), loc: locate(at) });
}

function directiveDefinition(at: number, end: number): Node {
  if (flagAt(at) === DirectiveFlag.Extension) {
    return finish({ kind: 'DirectiveExtension', name: name(), directives: directives(end), loc: locate(at) });
  }
  return finish({
    kind: 'DirectiveDefinition',
    description: description(),
    name: name(),
    arguments: all(Flat.InputValue, end, inputValue),
    directives: directives(end),
    repeatable: flagAt(at) === DirectiveFlag.Repeatable,
    locations: rest(end, name),
    loc: locate(at),
  });
}

/** From `Flat.Schema` on: the kind of a definition, then of its extension. */
const TYPE_SYSTEM_KINDS = [
  'Schema',
  'ScalarType',
  'ObjectType',
  'InterfaceType',
  'UnionType',
  'EnumType',
  'InputObjectType',
].map((stem) => [`${stem}Definition`, `${stem}Extension`]);

function typeSystemDefinition(at: number, end: number): Node {
  const flat = kindAt(at);
  const isExtension = flagAt(at);
  const node: Record<string, unknown> = {};
  node.kind = TYPE_SYSTEM_KINDS[flat - Flat.Schema][isExtension];
  if (!isExtension) node.description = next < end ? description() : undefined;
  if (flat !== Flat.Schema) node.name = name();
  const hasFields = flat === Flat.Object || flat === Flat.Interface;
  if (hasFields) node.interfaces = all(Flat.NamedType, end, type);
  node.directives = directives(end);
  if (hasFields) node.fields = members(end, fieldDefinition);
  else if (flat === Flat.InputObject) node.fields = members(end, inputValue);
  else if (flat === Flat.Enum) node.values = members(end, enumValueDefinition);
  else if (flat === Flat.Union) node.types = members(end, type);
  else if (flat === Flat.Schema) node.operationTypes = members(end, operationType);
  if (sources !== undefined) node.loc = locate(at);
  return node;
}

function definition(): Node {
  const at = enter();
  const end = endOf(at);
  switch (kindAt(at)) {
    case Flat.Operation:
      return operation(at, end);
    case Flat.Fragment:
      return fragment(at, end);
    case Flat.DirectiveDefinition:
      return directiveDefinition(at, end);
    default:
      return typeSystemDefinition(at, end);
  }
}

function decodeWith<T>(tree: FlatTree, source: string, at: number, read: () => T): T {
  ({ words, cooked, sources, dialect } = tree);
  body = source;
  next = at;
  try {
    return read();
  } finally {
    words = NO_WORDS;
    cooked = body = '';
    sources = undefined;
  }
}

/** The definition that starts at word `at`. Its names are slices of `source`. */
export function decodeDefinition(tree: FlatTree, source: string, at: number): DefinitionNode {
  return decodeWith(tree, source, at, definition) as DefinitionNode;
}

const definitions = (): Node[] => rest(endOf(enter()), definition);

/** The definitions of a whole parsed file. */
export function decodeDefinitions(tree: FlatTree, source: string): DefinitionNode[] {
  return decodeWith(tree, source, 0, definitions) as DefinitionNode[];
}

export function makeDocument(nodes: DefinitionNode[], source: Source | undefined): DocumentNode {
  const kind = 'Document';
  const document = source
    ? { kind, definitions: nodes, loc: new DocumentLocation(source) }
    : { kind, definitions: nodes };
  return document as DocumentNode;
}
