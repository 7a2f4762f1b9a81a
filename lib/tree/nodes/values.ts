// Names, values, arguments, directives and type references.
import { Flat, Word } from '../format.js';
import { NodeLocation } from '../location.js';
import {
  after,
  endOf,
  finish,
  flagAt,
  isBare,
  kindAt,
  list,
  locate,
  type Node,
  optionalList,
  type Reader,
  sourceOf,
  startOf,
  stringText,
  text,
} from './reader.js';

export function name(tree: Reader, at: number): Node {
  const value = text(tree, at);
  if (!tree.sources) return { kind: 'Name', value };
  const loc = new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  return { kind: 'Name', value, loc };
}

export function argument(tree: Reader, at: number): Node {
  const own = name(tree, at + Word.PerNode);
  const given = value(tree, after(tree, at + Word.PerNode));
  if (!tree.sources) return { kind: 'Argument', name: own, value: given };
  const loc = new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  return { kind: 'Argument', name: own, value: given, loc };
}

export function namedValue(kind: 'ObjectField' | 'FragmentArgument', tree: Reader, at: number): Node {
  const first = at + Word.PerNode;
  return finish({ kind, name: name(tree, first), value: value(tree, after(tree, first)), loc: locate(tree, at) });
}

const objectField = (tree: Reader, at: number): Node => namedValue('ObjectField', tree, at);

export function directive(tree: Reader, at: number): Node {
  const first = at + Word.PerNode;
  return finish({
    kind: 'Directive',
    name: name(tree, first),
    arguments: optionalList(tree, after(tree, first), after(tree, at), argument),
    loc: locate(tree, at),
  });
}

export function variable(tree: Reader, at: number): Node {
  const own = name(tree, at + Word.PerNode);
  if (!tree.sources) return { kind: 'Variable', name: own };
  const loc = new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  return { kind: 'Variable', name: own, loc };
}

export function value(tree: Reader, at: number): Node {
  return kindAt(tree, at) === Flat.Variable ? variable(tree, at) : literal(tree, at);
}

export function literal(tree: Reader, at: number): Node {
  const loc = locate(tree, at);
  switch (kindAt(tree, at)) {
    case Flat.String:
      return finish({ kind: 'StringValue', value: stringText(tree, at), block: flagAt(tree, at) === 1, loc });
    case Flat.Int:
      return finish({ kind: 'IntValue', value: text(tree, at), loc });
    case Flat.Float:
      return finish({ kind: 'FloatValue', value: text(tree, at), loc });
    case Flat.EnumValue:
      return finish({ kind: 'EnumValue', value: text(tree, at), loc });
    case Flat.Boolean:
      return finish({ kind: 'BooleanValue', value: flagAt(tree, at) === 1, loc });
    case Flat.List:
      return finish({ kind: 'ListValue', values: list(tree, at + Word.PerNode, after(tree, at), value), loc });
    case Flat.ObjectValue:
      return finish({ kind: 'ObjectValue', fields: list(tree, at + Word.PerNode, after(tree, at), objectField), loc });
    default:
      return finish({ kind: 'NullValue', loc });
  }
}

export function type(tree: Reader, at: number): Node {
  const flat = kindAt(tree, at);
  const first = at + Word.PerNode;
  const loc = tree.sources && new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  if (flat === Flat.NamedType) {
    const own = loc && isBare(tree, at) ? { kind: 'Name', value: text(tree, first), loc } : name(tree, first);
    return loc ? { kind: 'NamedType', name: own, loc } : { kind: 'NamedType', name: own };
  }
  const kind = flat === Flat.ListType ? 'ListType' : 'NonNullType';
  return loc ? { kind, type: type(tree, first), loc } : { kind, type: type(tree, first) };
}

/** Whether the node after a type, at `at`, is a default value. */
export function isDefault(tree: Reader, at: number, end: number): boolean {
  return at < end && kindAt(tree, at) !== Flat.Directive;
}
