// The body of an operation in Apollo's manifest.
import type { DocumentNode, ExecutableDefinitionNode, SelectionSetNode } from 'graphql';
import { compare } from '../../core/lists.js';
import { entryIn } from '../../core/memo.js';
import { runSync } from '../../core/run.js';
import { asClientSends } from './client.js';
import type { Request } from './requests.js';

/** Fragments are shared by many operations. */
const printedTexts = new WeakMap<ExecutableDefinitionNode, string>();

function passesArguments(set: SelectionSetNode | undefined): boolean {
  return (set?.selections ?? []).some((node) =>
    node.kind === 'FragmentSpread' ? 'arguments' in node : passesArguments(node.selectionSet),
  );
}

/** An older graphql would leave the arguments of a spread out without a word. */
function printAsGraphql17(node: ExecutableDefinitionNode): string {
  const document = { kind: 'Document', definitions: [node] } as DocumentNode;
  return runSync({ entries: [document], options: { graphqlVersion: 17 }, task: { noTree: true } })[0]
    .settle({})
    .text();
}

/** Apollo Client hashes what the project's own graphql prints. */
export function printedText(node: ExecutableDefinitionNode): string {
  const { print }: typeof import('graphql') = require('graphql/language/printer');
  return entryIn(printedTexts, node, () => (passesArguments(node.selectionSet) ? printAsGraphql17(node) : print(node)));
}

/** The operation, then its fragments by name. */
function inOrder(nodes: ExecutableDefinitionNode[], texts: string[]): string {
  const nameAt = (index: number): string => (index === 0 ? '' : (nodes[index].name?.value ?? ''));
  const indices = [...nodes.keys()].sort((a, b) => compare(nameAt(a), nameAt(b)));
  return indices.map((index) => texts[index]).join('\n\n');
}

/** For a task with `text: 'apollo'`. Empty for an operation that never leaves the client. */
export function apolloBody(request: Request): string {
  const texts = request.texts();
  if (!texts.includes('')) return inOrder([request.root, ...request.fragments], texts);
  const definitions = asClientSends(request);
  return inOrder(definitions, definitions.map(printedText));
}
