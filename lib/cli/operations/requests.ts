// Each operation of some expansions, with just the fragments that it reaches.
import type {
  ExecutableDefinitionNode,
  FragmentDefinitionNode,
  FragmentSpreadNode,
  OperationDefinitionNode,
  SelectionSetNode,
} from 'graphql';
import type { Outcome, Reach } from '../../core/outcome.js';

export interface Request<Root = OperationDefinitionNode> {
  root: Root;
  /** In the order of a named export. */
  fragments: FragmentDefinitionNode[];
  /** Whether it spreads a fragment that is not among them. */
  isIncomplete: boolean;
  /** The text of the root, then of each fragment, in the form that the task asked for. */
  texts(): string[];
}

export interface Requests {
  operations: Request[];
  /** The entries' own fragments that no operation reaches. */
  unreached(): Request<FragmentDefinitionNode>[];
}

/** A definition that the linker rewrote is a new node in each expansion, but keeps its place. */
const placeOf = ({ loc }: ExecutableDefinitionNode): string => `${loc?.start} ${loc?.source.name}`;

/**
 * For outcomes of a task with `reaches: 'requests'`. An operation whose file is an entry is taken from that
 * expansion, and not from those that import it.
 */
export function requestsOf(outcomes: Outcome[]): Requests {
  const own: Request[] = [];
  const imported: Request[] = [];
  const ownFragments: Request<FragmentDefinitionNode>[] = [];
  for (const outcome of outcomes) {
    const nodes = outcome.reaches.length > 0 ? outcome.definitions() : [];
    const requestOf = <Root>({ definitions, isIncomplete }: Reach): Request<Root> => ({
      root: nodes[definitions[0]] as Root,
      fragments: definitions.slice(1).map((at) => nodes[at] as FragmentDefinitionNode),
      isIncomplete,
      texts: () => definitions.map((at) => outcome.definitionText(at)),
    });
    for (const reach of outcome.reaches) {
      if (reach.isOperation) (reach.isOwn ? own : imported).push(requestOf(reach));
      else ownFragments.push(requestOf(reach));
    }
  }
  const taken = new Set(own.map(({ root }) => placeOf(root)));
  const operations = [...own, ...imported.filter(({ root }) => !taken.has(placeOf(root)))];
  const unreached = () => {
    const reached = new Set(operations.flatMap(({ fragments }) => fragments.map(placeOf)));
    return ownFragments.filter(({ root }) => !reached.has(placeOf(root)));
  };
  return { operations, unreached };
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
