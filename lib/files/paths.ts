import { realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** Follows links. Anything may be asked about, text too long for a name included: it is then not there. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A text that changes when the file does. */
export function stampOf(path: string): string | undefined {
  const stats = statsOf(path);
  return stats && `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
}

export const withSeparator = (folder: string): string => (folder.endsWith(sep) ? folder : folder + sep);

export const withSlashes = (path: string): string => (sep === '/' ? path : path.replaceAll(sep, '/'));

/** With forward slashes on every system. */
export const nameFrom = (folder: string, path: string): string => withSlashes(relative(folder, path));

export const nameOf = (path: string): string => nameFrom(process.cwd(), path) || '.';

/** True of the folder itself too. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}

/** An absolute path with its links followed, as far as it exists. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPath(dirname(path)), basename(path));
  }
}

export const isFile = (path: string): boolean => statsOf(path)?.isFile() === true;
