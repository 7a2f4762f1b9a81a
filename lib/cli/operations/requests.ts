// Each operation of some expansions, with just the fragments that it reaches.
import type {
  ExecutableDefinitionNode,
  FragmentDefinitionNode,
  FragmentSpreadNode,
  OperationDefinitionNode,
} from 'graphql';
import type { Outcome } from '../../core/outcome.js';
import { reachIn, spreadsOf } from '../../core/reach.js';

export interface Request<Root = OperationDefinitionNode> {
  root: Root;
  /** In the order of a named export. */
  fragments: FragmentDefinitionNode[];
  /** The printed text of the root, then of each fragment. */
  texts(): string[];
}

export interface Requests {
  operations: Request[];
  /** The entries' own fragments that no operation reaches. */
  unreached(): Request<FragmentDefinitionNode>[];
}

/** A definition that the linker rewrote is a new node in each expansion, but keeps its place. */
const placeOf = ({ loc }: ExecutableDefinitionNode): string => `${loc?.start} ${loc?.source.name}`;

/** An operation whose file is an entry is taken from that expansion, and not from those that import it. */
export function requestsOf(outcomes: Outcome[]): Requests {
  const own: Request[] = [];
  const imported: Request[] = [];
  const ownFragments: [FragmentDefinitionNode, () => Request<FragmentDefinitionNode>][] = [];
  for (const outcome of outcomes) {
    const nodes = outcome.definitions();
    const reach = reachIn(nodes);
    const requestAt = <Root>(root: Root, index: number): Request<Root> => {
      const reached = reach(index);
      return {
        root,
        fragments: reached.slice(1).map((at) => nodes[at] as FragmentDefinitionNode),
        texts: () => reached.map((at) => outcome.definitionText(at)),
      };
    };
    let ownLeft = outcome.ownExecutables;
    nodes.forEach((node, index) => {
      if (node.kind === 'OperationDefinition') (ownLeft-- > 0 ? own : imported).push(requestAt(node, index));
      if (node.kind === 'FragmentDefinition' && ownLeft-- > 0) ownFragments.push([node, () => requestAt(node, index)]);
    });
  }
  const taken = new Set(own.map(({ root }) => placeOf(root)));
  const operations = [...own, ...imported.filter(({ root }) => !taken.has(placeOf(root)))];
  const unreached = () => {
    const reached = new Set(operations.flatMap(({ fragments }) => fragments.map(placeOf)));
    return ownFragments.filter(([node]) => !reached.has(placeOf(node))).map(([, request]) => request());
  };
  return { operations, unreached };
}

/** The first spread of each fragment that the request lacks. */
export function unmetSpreads({ root, fragments }: Request<ExecutableDefinitionNode>): FragmentSpreadNode[] {
  const definitions = [root, ...fragments];
  const known = new Set(definitions.filter(({ kind }) => kind === 'FragmentDefinition').map(({ name }) => name?.value));
  return definitions.flatMap(spreadsOf).filter(({ name }) => !known.has(name.value) && known.add(name.value));
}
