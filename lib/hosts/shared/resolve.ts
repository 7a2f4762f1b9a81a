// Which imports a host is asked about, and which of its answers count.
import { extname, isAbsolute } from 'node:path';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import type { Resolved } from '../../core/types.js';

export const isForHost = (to: string): boolean => !/^(?:\.\.?[\\/]|require:)/.test(to);

/** A host may answer with a script, a stub or a virtual module: `User` must never mean `User.js`. */
export function isGraphQLPath(found: unknown, to: string): found is string {
  if (typeof found !== 'string' || !isAbsolute(found)) return false;
  return GRAPHQL_FILE.test(found) || (extname(to) !== '' && extname(found) === extname(to));
}

export const answer = (found: unknown, to: string): Resolved =>
  isGraphQLPath(found, to) ? { path: found } : undefined;
