// Type definitions, directive definitions and their extensions.
import { DirectiveFlag, Flat, OPERATIONS, Word } from '../format.js';
import { NodeLocation } from '../location.js';
import {
  after,
  afterAll,
  afterDescription,
  endOf,
  finish,
  flagAt,
  kindAt,
  list,
  locate,
  type Node,
  optionalList,
  type Reader,
  sourceOf,
  startOf,
  stringText,
} from './reader.js';
import { directive, isDefault, name, type, value } from './values.js';

/** Of the node at `owner`, whose next child is at `next`. */
function descriptionOf(tree: Reader, owner: number, next: number): Node | undefined {
  const at = owner + Word.PerNode;
  if (at === next) return undefined;
  const kind = 'StringValue';
  const value = stringText(tree, at);
  const block = flagAt(tree, at) === 1;
  if (!tree.sources) return { kind, value, block };
  const loc = new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  return { kind, value, block, loc };
}

function fieldDefinition(tree: Reader, at: number): Node {
  const kind = 'FieldDefinition';
  const end = after(tree, at);
  const nameAt = afterDescription(tree, at, end);
  const argumentsAt = after(tree, nameAt);
  const typeAt = afterAll(tree, Flat.InputValue, argumentsAt, end);
  const description = descriptionOf(tree, at, nameAt);
  const own = name(tree, nameAt);
  const args = optionalList(tree, argumentsAt, typeAt, inputValue);
  const of = type(tree, typeAt);
  const directives = optionalList(tree, after(tree, typeAt), end, directive);
  if (!tree.sources) return { kind, description, name: own, arguments: args, type: of, directives };
  const loc = new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  return { kind, description, name: own, arguments: args, type: of, directives, loc };
}

function inputValue(tree: Reader, at: number): Node {
  const kind = 'InputValueDefinition';
  const end = after(tree, at);
  const nameAt = afterDescription(tree, at, end);
  const typeAt = after(tree, nameAt);
  const defaultAt = after(tree, typeAt);
  const description = descriptionOf(tree, at, nameAt);
  const own = name(tree, nameAt);
  const of = type(tree, typeAt);
  const defaultValue = isDefault(tree, defaultAt, end) ? value(tree, defaultAt) : undefined;
  const directives = optionalList(tree, defaultValue ? after(tree, defaultAt) : defaultAt, end, directive);
  if (!tree.sources) return { kind, description, name: own, type: of, defaultValue, directives };
  const loc = new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
  return { kind, description, name: own, type: of, defaultValue, directives, loc };
}

function enumValueDefinition(tree: Reader, at: number): Node {
  const end = after(tree, at);
  const nameAt = afterDescription(tree, at, end);
  return finish({
    kind: 'EnumValueDefinition',
    description: descriptionOf(tree, at, nameAt),
    name: name(tree, nameAt),
    directives: optionalList(tree, after(tree, nameAt), end, directive),
    loc: locate(tree, at),
  });
}

function operationType(tree: Reader, at: number): Node {
  return finish({
    kind: 'OperationTypeDefinition',
    operation: OPERATIONS[flagAt(tree, at)],
    type: type(tree, at + Word.PerNode),
    loc: locate(tree, at),
  });
}

export function directiveDefinition(tree: Reader, at: number): Node {
  const end = after(tree, at);
  const nameAt = afterDescription(tree, at, end);
  const argumentsAt = after(tree, nameAt);
  const directivesAt = afterAll(tree, Flat.InputValue, argumentsAt, end);
  const locationsAt = afterAll(tree, Flat.Directive, directivesAt, end);
  const directives = optionalList(tree, directivesAt, locationsAt, directive);
  if (flagAt(tree, at) === DirectiveFlag.Extension) {
    return finish({ kind: 'DirectiveExtension', name: name(tree, nameAt), directives, loc: locate(tree, at) });
  }
  return finish({
    kind: 'DirectiveDefinition',
    description: descriptionOf(tree, at, nameAt),
    name: name(tree, nameAt),
    arguments: optionalList(tree, argumentsAt, directivesAt, inputValue),
    directives,
    repeatable: flagAt(tree, at) === DirectiveFlag.Repeatable,
    locations: list(tree, locationsAt, end, name),
    loc: locate(tree, at),
  });
}

/** From `Flat.Schema` on: the kind of a definition, then of its extension. */
const KINDS = ['Schema', 'ScalarType', 'ObjectType', 'InterfaceType', 'UnionType', 'EnumType', 'InputObjectType'].map(
  (stem) => [`${stem}Definition`, `${stem}Extension`],
);

export function typeDefinition(tree: Reader, at: number): Node {
  const flat = kindAt(tree, at);
  const isExtension = flagAt(tree, at);
  const hasFields = flat === Flat.Object || flat === Flat.Interface;
  const end = after(tree, at);
  const nameAt = afterDescription(tree, at, end);
  const interfacesAt = flat === Flat.Schema ? nameAt : after(tree, nameAt);
  const directivesAt = hasFields ? afterAll(tree, Flat.NamedType, interfacesAt, end) : interfacesAt;
  const membersAt = afterAll(tree, Flat.Directive, directivesAt, end);

  const node: Record<string, unknown> = {};
  node.kind = KINDS[flat - Flat.Schema][isExtension];
  if (!isExtension) node.description = descriptionOf(tree, at, nameAt);
  if (flat !== Flat.Schema) node.name = name(tree, nameAt);
  if (hasFields) node.interfaces = optionalList(tree, interfacesAt, directivesAt, type);
  node.directives = optionalList(tree, directivesAt, membersAt, directive);
  if (hasFields) node.fields = optionalList(tree, membersAt, end, fieldDefinition);
  else if (flat === Flat.InputObject) node.fields = optionalList(tree, membersAt, end, inputValue);
  else if (flat === Flat.Enum) node.values = optionalList(tree, membersAt, end, enumValueDefinition);
  else if (flat === Flat.Union) node.types = optionalList(tree, membersAt, end, type);
  else if (flat === Flat.Schema) node.operationTypes = optionalList(tree, membersAt, end, operationType);
  if (tree.sources) node.loc = locate(tree, at);
  return node;
}
