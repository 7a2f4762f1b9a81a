// What Apollo Client makes of an operation before it sends it: `__typename` is added, local fields and the client's
// own directives are taken out, and so are the fragments and variables that only those needed.
import type {
  ArgumentNode,
  DirectiveNode,
  ExecutableDefinitionNode,
  FieldNode,
  FragmentDefinitionNode,
  SelectionNode,
  SelectionSetNode,
  ValueNode,
} from 'graphql';
import { entryIn } from '../../core/memo.js';
import type { Request } from './requests.js';

const CLIENT_DIRECTIVES = ['client', 'connection', 'nonreactive', 'unmask'];

const TYPENAME = { kind: 'Field', name: { kind: 'Name', value: '__typename' } } as FieldNode;

type Directed = { directives?: readonly DirectiveNode[] };

const has = (node: Directed, name: string): boolean => node.directives?.some((use) => use.name.value === name) ?? false;

/** One definition on its way to the server, before anything is known of the others. */
class Outgoing<Node extends ExecutableDefinitionNode> {
  readonly node: Node;
  /** Those that remain in use. The arguments of a directive that is taken out still count. */
  readonly variables = new Set<string>();
  /** The fragments that it still spreads. */
  readonly spreads: string[] = [];
  hasClientParts = false;

  constructor(written: Node) {
    const selectionSet = this.#selections(written.selectionSet, written.kind === 'FragmentDefinition');
    this.node = { ...written, directives: this.#directives(written), selectionSet };
  }

  /** A fragment of which nothing is left for the server. */
  get isHollow(): boolean {
    const isTypename = (node: SelectionNode) => node.kind === 'Field' && node.name.value === '__typename';
    return this.hasClientParts && this.node.selectionSet.selections.every(isTypename);
  }

  #value(value: ValueNode): void {
    if (value.kind === 'Variable') this.variables.add(value.name.value);
    else if (value.kind === 'ListValue') for (const item of value.values) this.#value(item);
    else if (value.kind === 'ObjectValue') for (const field of value.fields) this.#value(field.value);
  }

  #arguments(list: readonly ArgumentNode[] = []): void {
    for (const { value } of list) this.#value(value);
  }

  #directives({ directives = [] }: Directed): DirectiveNode[] {
    for (const directive of directives) this.#arguments(directive.arguments);
    const kept = directives.filter(({ name }) => !CLIENT_DIRECTIVES.includes(name.value));
    this.hasClientParts ||= kept.length < directives.length;
    return kept;
  }

  #selection(node: SelectionNode): SelectionNode {
    // From graphql 17 on, a spread may have arguments too.
    if ('arguments' in node) this.#arguments(node.arguments);
    if (node.kind === 'Field' && !node.selectionSet && !node.directives?.length) return node;
    const directives = this.#directives(node);
    if (node.kind === 'FragmentSpread') {
      this.spreads.push(node.name.value);
      return { ...node, directives };
    }
    const wantsTypename = node.kind !== 'Field' || !has(node, 'export');
    const selectionSet = node.selectionSet && this.#selections(node.selectionSet, wantsTypename);
    return { ...node, directives, selectionSet } as SelectionNode;
  }

  #selections(set: SelectionSetNode, wantsTypename: boolean): SelectionSetNode {
    const selections = set.selections.filter((node) => !has(node, 'client')).map((node) => this.#selection(node));
    this.hasClientParts ||= selections.length < set.selections.length;
    const isIntrospection = (node: SelectionNode) => node.kind === 'Field' && node.name.value.startsWith('__');
    if (wantsTypename && !set.selections.some(isIntrospection)) selections.push(TYPENAME);
    return { ...set, selections };
  }
}

/** Fragments are shared by many operations. */
const outgoingFragments = new WeakMap<FragmentDefinitionNode, Outgoing<FragmentDefinitionNode>>();

function outgoing(fragment: FragmentDefinitionNode): Outgoing<FragmentDefinitionNode> {
  return entryIn(outgoingFragments, fragment, () => new Outgoing(fragment));
}

function withoutSpreads<Node extends { selectionSet?: SelectionSetNode }>(node: Node, names: Set<string>): Node {
  if (!node.selectionSet || names.size === 0) return node;
  const selections = node.selectionSet.selections
    .filter((child) => child.kind !== 'FragmentSpread' || !names.has(child.name.value))
    .map((child) => (child.kind === 'FragmentSpread' ? child : withoutSpreads(child, names)));
  return { ...node, selectionSet: { ...node.selectionSet, selections } };
}

/** The first part, and the fragments that are spread from what the client leaves of it. */
function stillSpread(all: Outgoing<ExecutableDefinitionNode>[]): Set<Outgoing<ExecutableDefinitionNode>> {
  const fragments = new Map(all.slice(1).map((part) => [part.node.name?.value, part]));
  const kept = new Set([all[0]]);
  for (const part of kept) for (const name of part.spreads) kept.add(fragments.get(name) ?? part);
  return kept;
}

/** The operation and then its fragments. Empty if nothing is left to send. */
export function asClientSends({ root, fragments }: Request): ExecutableDefinitionNode[] {
  const all = [new Outgoing(root), ...fragments.map(outgoing)];
  const nodes = all.map(({ node }) => node);
  if (!all.some((part) => part.hasClientParts)) return nodes;

  const [first, ...reached] = stillSpread(all);
  const hollow = new Set(reached.filter((part) => part.isHollow).map(({ node }) => node.name?.value as string));
  const kept = [first, ...reached.filter((part) => !part.isHollow)];
  const definitions = kept.map(({ node }) => withoutSpreads(node, hollow));
  if (definitions[0].selectionSet.selections.length === 0) return [];

  const used = new Set([first, ...reached].flatMap(({ variables }) => [...variables]));
  const declared = definitions[0].variableDefinitions ?? [];
  if (used.size < declared.length) {
    const variableDefinitions = declared.filter(({ variable }) => used.has(variable.name.value));
    definitions[0] = { ...definitions[0], variableDefinitions };
  }
  return definitions;
}
