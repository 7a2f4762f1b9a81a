import { join } from 'node:path';
import type { Exclusions } from '../../files/exclusions.js';
import type { Glob, MatchOptions } from '../../files/glob.js';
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
  const run = (skip: string[]): Steps<string[]> => {
    const options = {
      ...matching,
      skip,
      onUnreadable: (folder: string, error: Error) => unreadable.set(folder, error),
    };
    return step(
      () => glob.filesSync(options),
      () => glob.files(options),
    );
  };
  const skipped = exclusions.flatMap((some) => some.skipped);
  const matched = yield* run(skipped);
  // `folder/**` does not match the folder itself.
  const mayHoldKept = (folder: string): boolean => isKept(join(folder, 'any', 'any'));
  for (const folder of [...unreadable.keys()].filter(mayHoldKept).sort()) {
    const what = `A glob passes over this folder, which cannot be listed (${unreadable.get(folder)?.message}).`;
    warn(passedOver(folder, `${what}\nMend that, or leave the folder out with the ignore option.`), warnings);
  }
  const files = matched.filter(isKept);
  if (files.length > 0) return { files, isAllExcluded: false };
  return { files, isAllExcluded: matched.length > 0 || (skipped.length > 0 && (yield* run([])).length > 0) };
}
