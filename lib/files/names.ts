import { realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';

/** By code unit, so that the order is the same in every locale. */
export const compare = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** With forward slashes on every system. */
export const nameFrom = (folder: string, path: string): string => relative(folder, path).replaceAll(sep, '/');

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
