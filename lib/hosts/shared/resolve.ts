// Which imports a host is asked about, and which of its answers count.
import { statSync } from 'node:fs';
import { extname, isAbsolute } from 'node:path';
import { GRAPHQL_FILE, TRIED_ENDINGS } from '../../core/endings.js';
import type { Resolved } from '../../core/types.js';

export { GRAPHQL_FILE, TRIED_ENDINGS as EXTENSIONS };

export const isForHost = (to: string): boolean => !/^(?:\.\.?[\\/]|require:)/.test(to);

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** A host may answer with a script, a stub or a virtual module: `User` must never mean `User.js`. */
export function isGraphQLPath(found: unknown, to: string): found is string {
  if (typeof found !== 'string' || !isAbsolute(found)) return false;
  return GRAPHQL_FILE.test(found) || (extname(to) !== '' && extname(found) === extname(to));
}

export const answer = (found: unknown, to: string): Resolved =>
  isGraphQLPath(found, to) ? { path: found } : undefined;
