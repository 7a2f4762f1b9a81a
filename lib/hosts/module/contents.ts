// What the module of one GraphQL file holds, whatever the host and the format.
import type { DefinitionNode } from 'graphql';
import type { Outcome } from '../../core/outcome.js';
import { reachIn } from '../../core/reach.js';
import { minifyDefinitions } from './minify.js';
import type { NamedExport } from './runtime.js';

export interface Contents {
  /** The minified text of each definition. */
  texts: string[];
  /** The tree of each definition, unless only text is wanted. */
  trees: DefinitionNode[] | undefined;
  /** Operations come first, so that the first export of a name is the one to keep. */
  named: NamedExport[];
}

/** Each of the first `own` operations and fragments, then the fragments that it reaches, breadth first. */
function namedExports(definitions: DefinitionNode[], own: number): NamedExport[] {
  const reach = reachIn(definitions);
  const named: NamedExport[] = [];
  let executables = 0;
  definitions.forEach((node, index) => {
    if (node.kind !== 'OperationDefinition' && node.kind !== 'FragmentDefinition') return;
    const isOperation = node.kind === 'OperationDefinition';
    if (executables++ < own && node.name) named.push([node.name.value, isOperation ? 1 : 0, reach(index)]);
  });
  return named.sort((a, b) => b[1] - a[1]);
}

/** Only a node that came from a caller's resolver has a `loc`. It is the caller's, so it is copied. */
function withoutLocations(node: DefinitionNode): DefinitionNode {
  return node.loc ? JSON.parse(JSON.stringify(node, (key, value) => (key === 'loc' ? undefined : value))) : node;
}

export function contentsOf(outcome: Outcome, wanted: { text: boolean; trees: boolean }): Contents {
  const definitions = outcome.definitions().map(withoutLocations);
  return {
    texts: wanted.text ? minifyDefinitions(outcome.text()) : definitions.map(() => ''),
    trees: wanted.trees ? definitions : undefined,
    named: namedExports(definitions, outcome.ownExecutables),
  };
}
