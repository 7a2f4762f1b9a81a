// One operation or fragment with the fragments that it reaches. Servers hold hashes of this order.
import type { DefinitionNode, FragmentSpreadNode, SelectionSetNode } from 'graphql';

function collectSpreads(set: SelectionSetNode | undefined, found: FragmentSpreadNode[]): FragmentSpreadNode[] {
  for (const selection of set?.selections ?? []) {
    if (selection.kind === 'FragmentSpread') found.push(selection);
    else collectSpreads(selection.selectionSet, found);
  }
  return found;
}

/** In source order. */
export const spreadsOf = (node: DefinitionNode): FragmentSpreadNode[] =>
  'selectionSet' in node ? collectSpreads(node.selectionSet, []) : [];

/** Gives a function from the index of a definition to that index and then those of its fragments, breadth first. */
export function reachIn(definitions: readonly DefinitionNode[]): (start: number) => number[] {
  const fragments = new Map<string, number>();
  definitions.forEach((node, index) => {
    if (node.kind === 'FragmentDefinition') fragments.set(node.name.value, index);
  });
  const spreads: FragmentSpreadNode[][] = [];
  return (start) => {
    const reached = new Set([start]);
    for (const index of reached) {
      spreads[index] ??= spreadsOf(definitions[index]);
      for (const { name } of spreads[index]) reached.add(fragments.get(name.value) ?? index);
    }
    return [...reached];
  };
}
