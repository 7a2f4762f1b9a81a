// Turns an expansion's inputs into what caches and watchers take: lists of paths.
import type { Inputs } from '../core/protocol.js';
import { statsOf } from '../files/paths.js';

export function mergeInputs(parts: Partial<Inputs>[]): Inputs {
  const all = (kind: keyof Inputs) => [...new Set(parts.flatMap((part) => part[kind] ?? []))];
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
    const stats = statsOf(path);
    // A file has come since the expansion. A folder is left out, because watchers would follow all that is in it.
    if (stats?.isFile()) list.files.push(path);
    else if (!stats) list.missing.push(path);
  }
  return list;
}
