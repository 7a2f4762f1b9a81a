// Output files: whole or not at all, and never over an input.
import { chmodSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Draft } from '../files/draft.js';
import { nameOf, realPath, statsOf } from '../files/paths.js';
import { Failure, isSystemError, reasonOf, Status, wrongUsage } from './failure.js';

/** The same for every name of one file: through links, and in another case where the disk ignores case. */
function identityOf(path: string): string | undefined {
  if (!statsOf(path)) return undefined;
  const { dev, ino } = statSync(path, { bigint: true });
  return ino === 0n ? realPath(path) : `${dev}:${ino}`;
}

export function refuseToReplace(inputs: Iterable<string>, outputs: string[], cure: string): void {
  const taken = new Map(outputs.map((output) => [identityOf(output), output]));
  taken.delete(undefined);
  for (const input of taken.size > 0 ? new Set(inputs) : []) {
    const output = taken.get(identityOf(input));
    if (output) throw wrongUsage(`${nameOf(output)} is an input, and would be replaced. ${cure}`);
  }
}

function replace(path: string, content: string, mode: number | undefined): void {
  mkdirSync(dirname(path), { recursive: true });
  const draft = new Draft(path, content, mode);
  try {
    if (mode !== undefined) chmodSync(draft.path, mode);
    draft.commit();
  } finally {
    draft.discard();
  }
}

/** Returns false, and leaves the file's time alone, if it holds `content` already. */
export function writeWhole(path: string, content: string): boolean {
  try {
    const stats = statsOf(path);
    if (stats?.isFile() && readFileSync(path, 'utf8') === content) return false;
    // A pipe or a device, such as /dev/stdout, is written to and not replaced.
    if (stats && !stats.isFile()) writeFileSync(path, content);
    else replace(realPath(path), content, stats?.mode);
    return true;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    throw new Failure(`Cannot write ${nameOf(path)}: ${reasonOf(error)}.`, Status.Fault);
  }
}
