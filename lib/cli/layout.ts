// Where the output of each entry goes.
import { dirname, join, relative } from 'node:path';
import { isWithin } from '../files/paths.js';
import { wrongUsage } from '../project/failure.js';

function commonFolder(folders: string[]): string {
  let common = folders[0];
  while (!folders.every((folder) => isWithin(common, folder))) {
    if (dirname(common) === common) throw wrongUsage('With --out-dir, all paths must be on one drive.');
    common = dirname(common);
  }
  return common;
}

/** Each file's place under `outDir`, with the layout below the folder that `bases` share. Without `outDir`, its own. */
export function targetsOf(files: string[], bases: string[], outDir: string | undefined): string[] {
  if (outDir === undefined || files.length === 0) return files;
  const base = commonFolder(bases);
  return files.map((file) => join(outDir, relative(base, file)));
}
