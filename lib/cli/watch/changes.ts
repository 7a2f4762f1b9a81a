// Runs a build again whenever something changes that it depends on.
import { type FSWatcher, watch } from 'node:fs';
import { nameOf } from '../../files/names.js';
import { Failure, isSystemError, reasonOf, Status } from '../../project/failure.js';
import type { Watched } from './watched.js';

/** Editors save in several steps. */
const SETTLE_MS = 30;

/** Such a folder has nothing to read either. Its parent tells when that changes. */
const NOT_THERE = new Set(['ENOENT', 'ENOTDIR', 'ELOOP', 'ENAMETOOLONG', 'EACCES', 'EPERM']);

function watchAll(watched: Watched, onChange: () => void): FSWatcher[] {
  const watchers: FSWatcher[] = [];
  for (const folder of watched.folders) {
    try {
      watchers.push(watch(folder, (_, name) => watched.has(folder, name) && onChange()).on('error', onChange));
    } catch (error) {
      if (isSystemError(error) && NOT_THERE.has(error.code as string)) continue;
      for (const watcher of watchers) watcher.close();
      throw isSystemError(error)
        ? new Failure(`Cannot watch ${nameOf(folder)}: ${reasonOf(error)}.`, Status.Fault)
        : error;
    }
  }
  return watchers;
}

/**
 * Every change builds everything, which takes milliseconds and leaves nothing stale. Watchers are opened anew before
 * each build, so a folder that was replaced is followed. A build that read something unwatched is run again at once,
 * so no change is lost. `onIdle` is called when all is built and watched.
 */
export async function keepBuilding(first: Watched, build: () => Promise<Watched>, onIdle: () => void): Promise<never> {
  let watchers: FSWatcher[] = [];
  try {
    for (let wanted = first; ; ) {
      const watched = wanted;
      for (const watcher of watchers) watcher.close();
      let onChange = () => {};
      const changed = new Promise<void>((resolve) => {
        onChange = resolve;
      });
      watchers = watchAll(watched, onChange);
      wanted = await build();
      if (!watched.covers(wanted)) continue;
      onIdle();
      await changed;
      await new Promise((resume) => setTimeout(resume, SETTLE_MS));
    }
  } finally {
    for (const watcher of watchers) watcher.close();
  }
}
