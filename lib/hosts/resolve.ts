// Which imports a host is asked about, and which of its answers count.
import { statSync } from 'node:fs';
import { extname, isAbsolute } from 'node:path';
import type { Resolved } from '../core/types.js';

/** In the order that they are tried. */
export const EXTENSIONS = ['.graphql', '.gql', '.graphqls'];

export const GRAPHQL_FILE = /\.(?:graphql|gql|graphqls)$/i;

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
