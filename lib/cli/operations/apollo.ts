// The body of an operation in Apollo's manifest.
import type { ExecutableDefinitionNode } from 'graphql';
import { compare } from '../files/names.js';
import { asClientSends } from './client.js';
import type { Request } from './requests.js';

const texts = new WeakMap<ExecutableDefinitionNode, string>();

/** Apollo Client hashes what the project's own graphql prints, and versions differ, so that printer is used. */
function textOf(node: ExecutableDefinitionNode): string {
  const { print }: typeof import('graphql') = require('graphql/language/printer');
  const text = texts.get(node) ?? print(node).trimEnd();
  texts.set(node, text);
  return text;
}

/** The operation, then its fragments by name. Empty for one that never leaves the client. */
export function apolloBody(request: Request): string {
  const [operation, ...fragments] = asClientSends(request).definitions;
  fragments.sort((a, b) => compare(a.name?.value ?? '', b.name?.value ?? ''));
  return operation ? [operation, ...fragments].map(textOf).join('\n\n') : '';
}
