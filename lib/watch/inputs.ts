// Turns an expansion's inputs into what caches and watchers take: a list of paths, or a test of whether they changed.
import { type Stats, statSync } from 'node:fs';
import type { Inputs } from '../core/outcome.js';

export function mergeInputs(parts: Inputs[]): Inputs {
  if (parts.length === 1) return parts[0];
  const all = (kind: keyof Inputs) => [...new Set(parts.flatMap((part) => part[kind]))];
  return { files: all('files'), missing: all('missing'), links: all('links'), folders: all('folders') };
}

export interface WatchList {
  /** Links are among them: a watcher that does not follow a link sees it being repointed. */
  files: string[];
  /** Nothing stands at these. */
  missing: string[];
  /** Only the names in each count, and not those in its subfolders. */
  folders: string[];
}

export function watchList({ files, missing, links, folders }: Inputs): WatchList {
  const list: WatchList = { files: [...files, ...links], missing: [], folders };
  for (const path of missing) {
    const stats = statOf(path);
    // A file has come since the expansion. A folder is left out, because watchers would follow all that is in it.
    if (stats?.isFile()) list.files.push(path);
    else if (!stats) list.missing.push(path);
  }
  return list;
}

/** A path that cannot be reached is in a state too. */
function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The coarsest clock of a common file system, FAT's. A second edit within one tick leaves the times as they were. */
const TICK_MS = 2000;

/**
 * Call it right after an expansion that began at `startedAt`. It returns a test that costs one `stat` for each input,
 * and is true only while the result still holds. It is never true for an input that had only just changed.
 */
export function unchangedSince(startedAt: number, { files, missing, links, folders }: Inputs): () => boolean {
  const paths = [...files, ...links, ...folders, ...missing];
  const before = paths.map(statOf);
  const firstMissing = paths.length - missing.length;
  const isSettled = before.every((stats, i) => {
    // A folder that stands in a file's place changes with all that happens in it, and is still no file.
    if (i >= firstMissing) return !stats?.isFile();
    return stats !== undefined && stats.ctimeMs < startedAt - TICK_MS;
  });
  return () =>
    isSettled &&
    paths.every((path, i) => {
      const [then, now] = [before[i], statOf(path)];
      if (i >= firstMissing) return then?.isFile() === now?.isFile();
      return then?.ino === now?.ino && then?.ctimeMs === now?.ctimeMs && then?.size === now?.size;
    });
}
