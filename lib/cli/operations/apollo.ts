// The body of an operation in Apollo's manifest.
import type { ExecutableDefinitionNode } from 'graphql';
import { compare } from '../files/names.js';
import { asClientSends } from './client.js';
import type { Request } from './requests.js';

/**
 * Signs that Apollo Client may do more than add `__typename` (a directive, an introspection field), or that versions
 * of graphql print differently (a string, an object, a long line, a default list).
 */
const NOT_PLAIN = /["@]|\b__|\(\n|= \[|\{[^\n]/;

/** The root of an operation, whose brace has no indent, gets none. */
const withTypenames = (text: string, isFragment: boolean): string =>
  text.replace(isFragment ? /\n( *)\}/g : /\n( +)\}/g, '\n$1  __typename\n$1}');

/** Fragments are shared by many operations. `null` stands for one that is not plain. */
const plainTexts = new WeakMap<ExecutableDefinitionNode, string | null>();
const printedTexts = new WeakMap<ExecutableDefinitionNode, string>();

/** Editing our own text takes a fifth of the time of transforming and printing the tree. */
function plainText(node: ExecutableDefinitionNode, text: string): string | null {
  let plain = plainTexts.get(node);
  if (plain === undefined) {
    plain = NOT_PLAIN.test(text) ? null : withTypenames(text, node.kind === 'FragmentDefinition');
    plainTexts.set(node, plain);
  }
  return plain;
}

/** Apollo Client hashes what the project's own graphql prints. */
function printedText(node: ExecutableDefinitionNode): string {
  const { print }: typeof import('graphql') = require('graphql/language/printer');
  const text = printedTexts.get(node) ?? print(node);
  printedTexts.set(node, text);
  return text;
}

/** The operation, then its fragments by name. */
function inOrder(nodes: ExecutableDefinitionNode[], texts: (string | null)[]): string {
  const nameAt = (index: number): string => (index === 0 ? '' : (nodes[index].name?.value ?? ''));
  const indices = [...nodes.keys()].sort((a, b) => compare(nameAt(a), nameAt(b)));
  return indices.map((index) => texts[index]).join('\n\n');
}

/** Empty for an operation that never leaves the client. */
export function apolloBody(request: Request): string {
  const written = [request.root, ...request.fragments];
  const plain = request.texts().map((text, index) => plainText(written[index], text));
  if (!plain.includes(null)) return inOrder(written, plain);
  const { definitions } = asClientSends(request);
  return inOrder(definitions, definitions.map(printedText));
}
