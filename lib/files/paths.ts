import { type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';

/** Follows links. Anything may be asked about, text too long for a name included: it is then not there. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export const withSeparator = (folder: string): string => (folder.endsWith(sep) ? folder : folder + sep);

export const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'));
