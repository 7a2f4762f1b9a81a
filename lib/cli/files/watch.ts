// Runs a build again whenever something changes in the folders that it depends on.
import { type FSWatcher, watch } from 'node:fs';
import { dirname } from 'node:path';
import { Failure, isSystemError, reasonOf, Status } from '../failure.js';
import { statsOf } from './find.js';
import { nameOf } from './names.js';

/** Editors save in several steps. */
const SETTLE_MS = 30;

/** A folder that does not exist yet will appear in the nearest one that does. */
const nearestExisting = (folder: string): string =>
  statsOf(folder)?.isDirectory() || dirname(folder) === folder ? folder : nearestExisting(dirname(folder));

/** Folders and not files, because a file that is saved by renaming is a new file. */
function watchAll(folders: Set<string>, onChange: () => void): FSWatcher[] {
  const watchers: FSWatcher[] = [];
  for (const folder of folders) {
    try {
      watchers.push(watch(folder, onChange).on('error', onChange));
    } catch (error) {
      if (!isSystemError(error)) throw error;
      if (error.code === 'ENOENT') onChange();
      else if (error.code !== 'EACCES') {
        for (const watcher of watchers) watcher.close();
        throw new Failure(`Cannot watch ${nameOf(folder)}: ${reasonOf(error)}.`, Status.Fault);
      }
    }
  }
  return watchers;
}

/**
 * `build` returns the folders to watch. Every change builds everything, which takes milliseconds and leaves nothing
 * stale. Watchers are opened anew before each build, so a folder that was replaced is followed and no change is lost.
 */
export async function keepBuilding(first: string[], build: () => Promise<string[]>): Promise<never> {
  let wanted = first;
  let watchers: FSWatcher[] = [];
  try {
    for (;;) {
      const watched = new Set([...new Set(wanted)].map(nearestExisting));
      let onChange = () => {};
      const changed = new Promise<void>((resolve) => {
        onChange = resolve;
      });
      for (const watcher of watchers) watcher.close();
      watchers = watchAll(watched, onChange);
      wanted = await build();
      if (wanted.every((folder) => watched.has(folder) || watched.has(nearestExisting(folder)))) await changed;
      await new Promise((resume) => setTimeout(resume, SETTLE_MS));
    }
  } finally {
    for (const watcher of watchers) watcher.close();
  }
}
