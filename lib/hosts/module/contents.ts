// What the module of one GraphQL file holds, whatever the host and the format.
import type { DefinitionNode } from 'graphql';
import type { Outcome } from '../../core/outcome.js';
import { reachIn } from '../../core/reach.js';
import type { Task } from '../../core/settings.js';
import type { HostOptions } from '../options.js';
import { minifyDefinitions } from './minify.js';
import type { NamedExport } from './runtime.js';

export interface Contents {
  /** The minified text of each definition. */
  texts: string[];
  /** The tree of each type definition, at its index in `texts`. `undefined` when the module exports strings. */
  trees: (DefinitionNode | undefined)[] | undefined;
  noLocation: boolean;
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

/** What `contentsOf` needs of the core. */
export const MODULE_TASK: Task = {};

export function contentsOf(outcome: Outcome, options: Pick<HostOptions, 'output' | 'noLocation'>): Contents {
  const definitions = outcome.definitions();
  const treeOf = (node: DefinitionNode) => ('selectionSet' in node ? undefined : withoutLocations(node));
  return {
    texts: minifyDefinitions(outcome.text()),
    trees: options.output === 'string' ? undefined : definitions.map(treeOf),
    noLocation: options.noLocation === true,
    named: namedExports(definitions, outcome.ownExecutables),
  };
}
