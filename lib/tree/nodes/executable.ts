// Operations, fragments and selections.
import { Flat, OPERATIONS, Word } from '../format.js';
import { NodeLocation } from '../location.js';
import {
  after,
  afterAll,
  afterDescription,
  count,
  endOf,
  finish,
  flagAt,
  isBare,
  kindAt,
  list,
  locate,
  type Node,
  none,
  optionalList,
  type Reader,
  sourceOf,
  startOf,
  written,
} from './reader.js';
import { argument, directive, isDefault, literal, name, namedValue, type, value, variable } from './values.js';

function selectionSet(tree: Reader, at: number): Node {
  const end = after(tree, at);
  const selections = new Array<Node>(count(tree, at + Word.PerNode, end));
  for (let next = at + Word.PerNode, i = 0; next < end; next = after(tree, next)) {
    if (kindAt(tree, next) !== Flat.Field) selections[i++] = spread(tree, next);
    else selections[i++] = isBare(tree, next) ? bareField(tree, next) : field(tree, next);
  }
  if (!tree.sources) return { kind: 'SelectionSet', selections };
  const loc = new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  return { kind: 'SelectionSet', selections, loc };
}

function bareField(tree: Reader, at: number): Node {
  const kind = 'Field';
  const value = written(tree, at);
  const loc = tree.sources && new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  const own = loc ? { kind: 'Name', value, loc } : { kind: 'Name', value };
  return loc
    ? { kind, alias: undefined, name: own, arguments: none(tree), directives: none(tree), selectionSet: undefined, loc }
    : { kind, alias: undefined, name: own, arguments: none(tree), directives: none(tree), selectionSet: undefined };
}

function field(tree: Reader, at: number): Node {
  const end = after(tree, at);
  let own = name(tree, at + Word.PerNode);
  let alias: Node | undefined;
  let argumentsAt = after(tree, at + Word.PerNode);
  if (argumentsAt < end && kindAt(tree, argumentsAt) === Flat.Name) {
    alias = own;
    own = name(tree, argumentsAt);
    argumentsAt = after(tree, argumentsAt);
  }
  const directivesAt = afterAll(tree, Flat.Argument, argumentsAt, end);
  const setAt = afterAll(tree, Flat.Directive, directivesAt, end);
  const args = optionalList(tree, argumentsAt, directivesAt, argument);
  const directives = optionalList(tree, directivesAt, setAt, directive);
  const set = setAt < end ? selectionSet(tree, setAt) : undefined;
  if (!tree.sources) return { kind: 'Field', alias, name: own, arguments: args, directives, selectionSet: set };
  const loc = new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  return { kind: 'Field', alias, name: own, arguments: args, directives, selectionSet: set, loc };
}

const fragmentArgument = (tree: Reader, at: number): Node => namedValue('FragmentArgument', tree, at);

function spread(tree: Reader, at: number): Node {
  if (kindAt(tree, at) === Flat.InlineFragment) return inlineFragment(tree, at);
  const kind = 'FragmentSpread';
  const end = after(tree, at);
  const own = name(tree, at + Word.PerNode);
  const argumentsAt = after(tree, at + Word.PerNode);
  const directivesAt = afterAll(tree, Flat.Argument, argumentsAt, end);
  const directives = optionalList(tree, directivesAt, end, directive);
  if (argumentsAt === directivesAt) return finish({ kind, name: own, directives, loc: locate(tree, at) });
  const args = list(tree, argumentsAt, directivesAt, fragmentArgument);
  return finish({ kind, name: own, arguments: args, directives, loc: locate(tree, at) });
}

function inlineFragment(tree: Reader, at: number): Node {
  const end = after(tree, at);
  const first = at + Word.PerNode;
  const directivesAt = afterAll(tree, Flat.NamedType, first, end);
  const setAt = afterAll(tree, Flat.Directive, directivesAt, end);
  return finish({
    kind: 'InlineFragment',
    typeCondition: first < directivesAt ? type(tree, first) : undefined,
    directives: optionalList(tree, directivesAt, setAt, directive),
    selectionSet: selectionSet(tree, setAt),
    loc: locate(tree, at),
  });
}

function descriptionOf(tree: Reader, at: number): Node | undefined {
  return kindAt(tree, at + Word.PerNode) === Flat.String ? literal(tree, at + Word.PerNode) : undefined;
}

function variableDefinition(tree: Reader, at: number): Node {
  const end = after(tree, at);
  const variableAt = afterDescription(tree, at, end);
  const typeAt = after(tree, variableAt);
  const defaultAt = after(tree, typeAt);
  const hasDefault = isDefault(tree, defaultAt, end);
  return finish({
    kind: 'VariableDefinition',
    description: descriptionOf(tree, at),
    variable: variable(tree, variableAt),
    type: type(tree, typeAt),
    defaultValue: hasDefault ? value(tree, defaultAt) : undefined,
    directives: optionalList(tree, hasDefault ? after(tree, defaultAt) : defaultAt, end, directive),
    loc: locate(tree, at),
  });
}

export function operation(tree: Reader, at: number): Node {
  const end = after(tree, at);
  const nameAt = afterDescription(tree, at, end);
  const variablesAt = afterAll(tree, Flat.Name, nameAt, end);
  const directivesAt = afterAll(tree, Flat.VariableDefinition, variablesAt, end);
  const setAt = afterAll(tree, Flat.Directive, directivesAt, end);
  return finish({
    kind: 'OperationDefinition',
    operation: OPERATIONS[flagAt(tree, at)],
    description: descriptionOf(tree, at),
    name: nameAt < variablesAt ? name(tree, nameAt) : undefined,
    variableDefinitions: optionalList(tree, variablesAt, directivesAt, variableDefinition),
    directives: optionalList(tree, directivesAt, setAt, directive),
    selectionSet: selectionSet(tree, setAt),
    loc: locate(tree, at),
  });
}

export function fragment(tree: Reader, at: number): Node {
  const kind = 'FragmentDefinition';
  const end = after(tree, at);
  const nameAt = afterDescription(tree, at, end);
  const variablesAt = after(tree, nameAt);
  const typeAt = afterAll(tree, Flat.VariableDefinition, variablesAt, end);
  const directivesAt = after(tree, typeAt);
  const setAt = afterAll(tree, Flat.Directive, directivesAt, end);
  const description = descriptionOf(tree, at);
  const own = name(tree, nameAt);
  const typeCondition = type(tree, typeAt);
  const directives = optionalList(tree, directivesAt, setAt, directive);
  const set = selectionSet(tree, setAt);
  const loc = locate(tree, at);
  // A caller's own parser may have given a fragment variables in any dialect.
  if (!tree.hasFragmentVariables && variablesAt === typeAt) {
    return finish({ kind, description, name: own, typeCondition, directives, selectionSet: set, loc });
  }
  const variableDefinitions = optionalList(tree, variablesAt, typeAt, variableDefinition);
  return finish({
    kind,
    description,
    name: own,
    variableDefinitions,
    typeCondition,
    directives,
    selectionSet: set,
    loc,
  });
}
