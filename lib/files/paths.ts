import { realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { entryIn } from '../core/memo.js';

/** Follows links. Anything may be asked about, text too long for a name included: it is then not there. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A text that changes when the file does. */
export const stampOf = (stats: Stats | undefined) => stats && `${stats.ino} ${stats.size} ${stats.ctimeMs}`;

export const withSeparator = (folder: string): string => (folder.endsWith(sep) ? folder : folder + sep);

const lastSeparator = (path: string): number => Math.max(path.lastIndexOf(sep), path.lastIndexOf('/'));

/** Of a file's normalised, absolute path. In a short process, `node:path` stays too slow to call for every file. */
export const fileNameOf = (file: string): string => file.slice(lastSeparator(file) + 1);

/** For such paths too: `compute` is called once for each folder that they lie in. */
export function byFolder<Value>(compute: (folder: string) => Value): (file: string) => Value {
  const known = new Map<string, Value>();
  return (file) => entryIn(known, file.slice(0, lastSeparator(file)), () => compute(dirname(file)));
}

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
