// Output files: whole or not at all, and never over an input.
import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { Failure, isSystemError, reasonOf, Status, wrongUsage } from '../failure.js';
import { statsOf } from './find.js';
import { nameOf, realPath } from './names.js';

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

/** Writes `content` beside `path`, and hands `use` that draft. */
function withDraft(path: string, content: string | Buffer, use: (draft: string) => void): void {
  const draft = join(dirname(path), `.gql-import-${process.pid}.tmp`);
  try {
    writeFileSync(draft, content);
    use(draft);
  } finally {
    rmSync(draft, { force: true });
  }
}

function replace(path: string, content: string, mode: number | undefined): void {
  mkdirSync(dirname(path), { recursive: true });
  withDraft(path, content, (draft) => {
    if (mode !== undefined) chmodSync(draft, mode);
    renameSync(draft, path);
  });
}

/** Returns false if only a privileged user could. */
function giveToOwner(draft: string, { uid, gid }: Stats): boolean {
  const own = statSync(draft);
  try {
    if (own.uid !== uid || own.gid !== gid) chownSync(draft, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** Changes a user's own file, given by its real path. It keeps its mode, its owner and its other names. */
export function rewrite(path: string, content: Buffer): void {
  accessSync(path, constants.W_OK);
  const stats = statSync(path);
  withDraft(path, content, (draft) => {
    if (stats.nlink === 1 && giveToOwner(draft, stats)) {
      chmodSync(draft, stats.mode);
      renameSync(draft, path);
    } else {
      // A rename would part the file from its hard links or its owner. The draft has shown that there is room.
      rmSync(draft);
      writeFileSync(path, content);
    }
  });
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
