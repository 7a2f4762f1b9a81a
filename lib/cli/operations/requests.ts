// Each operation of some expansions, with just the fragments that it reaches.
import type {
  ExecutableDefinitionNode,
  FragmentDefinitionNode,
  FragmentSpreadNode,
  OperationDefinitionNode,
  SelectionSetNode,
} from 'graphql';
import type { Outcome } from '../../core/outcome.js';

export interface Request {
  root: OperationDefinitionNode;
  /** In the order of a named export. */
  fragments: FragmentDefinitionNode[];
  /** Whether it spreads a fragment that is not among them. */
  isIncomplete: boolean;
  /** The text of the root, then of each fragment, in the form that the task asked for. */
  texts(): string[];
}

/** A definition that the linker rewrote is a new node in each expansion, but keeps its place. */
const placeOf = ({ loc }: ExecutableDefinitionNode): string => `${loc?.start} ${loc?.source.name}`;

/**
 * For outcomes of a task with `reaches: 'operations'`. An operation whose file is an entry is taken from that
 * expansion, and not from those that import it.
 */
export function requestsOf(outcomes: Outcome[]): Request[] {
  const own: Request[] = [];
  const imported: Request[] = [];
  for (const outcome of outcomes) {
    const nodes = outcome.reaches.length > 0 ? outcome.definitions() : [];
    for (const { definitions, isOwn, isIncomplete } of outcome.reaches) {
      (isOwn ? own : imported).push({
        root: nodes[definitions[0]] as OperationDefinitionNode,
        fragments: definitions.slice(1).map((at) => nodes[at] as FragmentDefinitionNode),
        isIncomplete,
        texts: () => definitions.map((at) => outcome.definitionText(at)),
      });
    }
  }
  const taken = new Set(own.map(({ root }) => placeOf(root)));
  return [...own, ...imported.filter(({ root }) => !taken.has(placeOf(root)))];
}

const spreadsIn = (set: SelectionSetNode | undefined): FragmentSpreadNode[] =>
  set?.selections.flatMap((node) => (node.kind === 'FragmentSpread' ? node : spreadsIn(node.selectionSet))) ?? [];

/** The first spread of each fragment that the request lacks. */
export function unmetSpreads({ root, fragments, isIncomplete }: Request): FragmentSpreadNode[] {
  if (!isIncomplete) return [];
  const known = new Set(fragments.map(({ name }) => name.value));
  const spreads = [root, ...fragments].flatMap(({ selectionSet }) => spreadsIn(selectionSet));
  return spreads.filter(({ name }) => !known.has(name.value) && known.add(name.value));
}
