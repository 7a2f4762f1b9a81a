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

/**
 * What to ask a resolver whose list of extensions cannot be changed. The bare name comes last, for an exact alias or
 * a package's `exports`: asking for it first would make Vite pre-bundle a script of that name.
 */
export const spellings = (to: string): string[] =>
  GRAPHQL_FILE.test(to) ? [to] : [...EXTENSIONS.map((extension) => to + extension), to];

/** Tries each spelling. An alias is applied whether or not its target exists; such targets are added to `missing`. */
export async function resolveSpellings(
  to: string,
  resolve: (request: string) => Promise<string | undefined>,
  missing: string[],
): Promise<Resolved> {
  for (const request of spellings(to)) {
    const found = await resolve(request).catch(() => undefined);
    if (!isGraphQLPath(found, to)) continue;
    if (isFile(found)) return { path: found };
    missing.push(found);
  }
  return undefined;
}
