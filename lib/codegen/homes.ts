// GraphQL Code Generator finds fragments by name among all its sources, and near-operation-file writes one module for
// each source. So it must be given each definition once, and not each file's whole expansion.
import type { DefinitionNode } from 'graphql';
import type { Outcome } from '../core/outcome.js';

function executablesOf(outcome: Outcome): { node: DefinitionNode; text: string; isOwn: boolean }[] {
  const { definitions, loc } = outcome.document();
  return definitions
    .map((node, index) => ({ node, text: outcome.definitionText(index), isOwn: node.loc?.source === loc?.source }))
    .filter(({ node }) => node.kind === 'OperationDefinition' || node.kind === 'FragmentDefinition');
}

/**
 * For each outcome its own definitions, and the fragments that it is the first to bring: renamed copies, and those of
 * files that are no entries. Two that share a name and differ both stay, and the generator names their files.
 */
export function definitionsAtHome(outcomes: Outcome[]): DefinitionNode[][] {
  const files = outcomes.map((outcome) => {
    const all = executablesOf(outcome);
    const [kept, imported] = [all.filter(({ isOwn }) => isOwn), all.filter(({ isOwn }) => !isOwn)];
    return { kept, imported, reach: outcome.dependencies.length };
  });
  const placed = new Set(files.flatMap(({ kept }) => kept.map(({ text }) => text)));
  // A file reaches more files than those that it imports. With these first, no generated modules import each other.
  for (const { kept, imported } of files.toSorted((a, b) => a.reach - b.reach)) {
    for (const definition of imported) {
      if (!placed.has(definition.text)) kept.push(definition);
      placed.add(definition.text);
    }
  }
  return files.map(({ kept }) => kept.map(({ node }) => node));
}
