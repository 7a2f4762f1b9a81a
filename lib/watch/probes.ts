// The one way to tell whether an input has changed. Caches and watchers both go by it.
import { type Dirent, lstatSync, readdirSync, readlinkSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { attempt } from '../core/attempt.js';
import { GRAPHQL_FILE } from '../core/extensions.js';
import type { Inputs } from '../core/protocol.js';
import { isFile, stampOf, statsOf } from '../files/paths.js';

export type Kind = keyof Inputs;

const canMatch = (entry: Dirent): boolean => !entry.isFile() || GRAPHQL_FILE.test(entry.name);

const namesIn = (folder: string): string[] =>
  attempt(() => readdirSync(folder, { withFileTypes: true }).filter(canMatch))?.map(({ name }) => name) ?? [];

function differs(read: () => unknown): () => boolean {
  const before = read();
  return () => read() !== before;
}

/** Each notes the state of a path, and returns a test for whether it has changed since. */
export const PROBES: Record<Kind, (path: string) => () => boolean> = {
  // Of a folder, this sees every name that comes or goes.
  files: (path) => differs(() => stampOf(statsOf(path))),
  // A folder that stands in a file's place changes with all that happens in it, and is still no file.
  missing: (path) => differs(() => statsOf(path)?.isFile()),
  links: (path) => differs(() => attempt(() => readlinkSync(path))),
  // Only new names count. A match that goes is one of the files, and a build may empty its own output folder.
  folders(path) {
    const before = new Set(namesIn(path));
    return () => namesIn(path).some((name) => !before.has(name));
  },
};

export const KINDS = Object.keys(PROBES) as Kind[];

/** A change after the expansion read a path, and before its state was noted, would otherwise be lost. */
export function changedSince(kind: Kind, path: string, time: number): boolean {
  // A time in the future comes from another machine's clock, and would count as a change for ever.
  const isNew = (stats?: Stats) => stats !== undefined && stats.ctimeMs > time + 1 && stats.ctimeMs <= Date.now() + 1;
  const isNewFile = (stats?: Stats) => stats?.isFile() === true && isNew(stats);
  if (kind === 'links') return isNew(attempt(() => lstatSync(path)));
  if (kind === 'folders') return namesIn(path).some((name) => isNewFile(statsOf(join(path, name))));
  const stats = statsOf(path);
  return kind === 'missing' ? stats?.isFile() === true : !stats || isNew(stats);
}

/** The coarsest clock of a common file system, FAT's. A second edit within one tick leaves the times as they were. */
const TICK_MS = 2000;

/**
 * Call it right after an expansion that began at `startedAt`. It returns a test that costs one `stat` for each input,
 * and is true only while the result still holds. It is never true for an input that had only just changed.
 */
export function unchangedSince(startedAt: number, { files, missing, links, folders }: Inputs): () => boolean {
  const present = [...files, ...links, ...folders];
  const before = present.map(statsOf);
  const hasNoNewFile = () => !missing.some(isFile);
  const isSettled = before.every((stats) => stats && stats.ctimeMs < startedAt - TICK_MS) && hasNoNewFile();
  const stamps = before.map(stampOf);
  return () => isSettled && present.every((path, at) => stampOf(statsOf(path)) === stamps[at]) && hasNoNewFile();
}
