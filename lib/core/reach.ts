// One operation or fragment with the fragments that it reaches. Servers hold hashes of this order.
import type { DefinitionNode, FragmentSpreadNode, SelectionSetNode } from 'graphql';

function collectSpreads(set: SelectionSetNode | undefined, found: FragmentSpreadNode[]): FragmentSpreadNode[] {
  for (const selection of set?.selections ?? []) {
    if (selection.kind === 'FragmentSpread') found.push(selection);
    else collectSpreads(selection.selectionSet, found);
  }
  return found;
}

/** The expansions of one call share their fragments' nodes. */
const known = new WeakMap<DefinitionNode, FragmentSpreadNode[]>();

/** In source order. */
export function spreadsOf(node: DefinitionNode): FragmentSpreadNode[] {
  if (!('selectionSet' in node)) return [];
  const spreads = known.get(node) ?? collectSpreads(node.selectionSet, []);
  known.set(node, spreads);
  return spreads;
}

/** Gives a function from the index of a definition to that index and then those of its fragments, breadth first. */
export function reachIn(definitions: readonly DefinitionNode[]): (start: number) => number[] {
  const fragments = new Map<string, number>();
  definitions.forEach((node, index) => {
    if (node.kind === 'FragmentDefinition') fragments.set(node.name.value, index);
  });
  return (start) => {
    const reached = new Set([start]);
    for (const index of reached) {
      for (const { name } of spreadsOf(definitions[index])) reached.add(fragments.get(name.value) ?? index);
    }
    return [...reached];
  };
}
