// What the module of one GraphQL file holds, whatever the host and the format.
import type { DefinitionNode } from 'graphql';
import type { Outcome } from '../core/outcome.js';
import type { Task } from '../core/settings.js';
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

/** Only a node that came from a caller's resolver has a `loc`. It is the caller's, so it is copied. */
function withoutLocations(node: DefinitionNode): DefinitionNode {
  return node.loc ? JSON.parse(JSON.stringify(node, (key, value) => (key === 'loc' ? undefined : value))) : node;
}

/** What `contentsOf` needs of the core. */
export const MODULE_TASK: Task = { text: 'minified', reaches: 'exports', onlyTypeTrees: true };

export function contentsOf(
  outcome: Outcome,
  options: { output?: 'document' | 'string'; noLocation?: boolean },
): Contents {
  const trees = outcome.trees();
  const texts = trees.map((_, index) => outcome.definitionText(index));
  // The space that keeps a definition apart from the next is no part of the last one.
  texts.push(...texts.splice(-1).map((last) => last.trimEnd()));
  return {
    texts,
    trees: options.output === 'string' ? undefined : trees.map((node) => node && withoutLocations(node)),
    noLocation: options.noLocation === true,
    named: outcome.reaches.map(({ name, isOperation, definitions }) => [name, isOperation ? 1 : 0, definitions]),
  };
}
