import type { Dirent } from 'node:fs';
import { join } from 'node:path';
import { GRAPHQL_FILE } from '../../core/endings.js';
import type { Exclusions } from '../../files/exclusions.js';
import type { Glob, MatchOptions } from '../../files/glob.js';
import { statsOf } from '../../files/paths.js';
import { passedOver, type WarningOptions, warn } from '../warnings.js';
import { type Steps, step } from './steps.js';

export interface Matches {
  files: string[];
  /** The glob does match, but only files that are excluded. */
  isAllExcluded: boolean;
}

/** The files of a glob that none of `exclusions` has. */
export function* search(
  glob: Glob,
  exclusions: readonly Exclusions[],
  matching: MatchOptions,
  warnings: WarningOptions,
): Steps<Matches> {
  const isKept = (path: string): boolean => !exclusions.some((some) => some.hasFile(path));
  const unreadable = new Map<string, Error>();
  const broken = new Set<string>();
  // The matcher would drop a link that leads nowhere, so it is shown one as a file.
  const sift = (folder: string, entries: Dirent[]): Dirent[] =>
    entries.map((entry) => {
      if (!entry.isSymbolicLink() || !GRAPHQL_FILE.test(entry.name) || statsOf(join(folder, entry.name))) return entry;
      broken.add(join(folder, entry.name));
      return Object.assign(entry, { isFile: () => true, isSymbolicLink: () => false });
    });
  const onUnreadable = (folder: string, error: Error) => unreadable.set(folder, error);
  const run = (skip: string[]): Steps<string[]> =>
    step(
      () => glob.filesSync({ ...matching, skip, sift, onUnreadable }),
      () => glob.files({ ...matching, skip, sift, onUnreadable }),
    );
  const skipped = exclusions.flatMap((some) => some.skipped);
  const matched = yield* run(skipped);
  // `folder/**` does not match the folder itself.
  const mayHoldKept = (folder: string): boolean => isKept(join(folder, 'any', 'any'));
  for (const folder of [...unreadable.keys()].filter(mayHoldKept).sort()) {
    warn(passedOver(folder, `a folder that cannot be listed (${unreadable.get(folder)?.message})`), warnings);
  }
  const kept = matched.filter(isKept);
  for (const link of kept) if (broken.has(link)) warn(passedOver(link, 'a link that leads nowhere'), warnings);
  if (kept.length > 0) return { files: kept.filter((file) => !broken.has(file)), isAllExcluded: false };
  return { files: [], isAllExcluded: matched.length > 0 || (skipped.length > 0 && (yield* run([])).length > 0) };
}
