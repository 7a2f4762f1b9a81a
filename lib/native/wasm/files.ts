// The file system of the WebAssembly build: src/fs/hosted.rs asks. No function here throws.
import { Buffer } from 'node:buffer';
import fs from 'node:fs';
import { dirname } from 'node:path';
import type { Value } from './message.js';

/** As `Kind` in src/fs. */
const enum Kind {
  File,
  Folder,
  Link,
  Special,
}

const ABSENT = new Set(['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'EINVAL', 'ERR_INVALID_ARG_VALUE']);
/** Without `O_NONBLOCK`, opening a pipe waits for a writer. Windows has neither flag. */
const READ_FLAGS = fs.constants.O_RDONLY | fs.constants.O_NONBLOCK | fs.constants.O_NOCTTY;
const QUIETLY = { throwIfNoEntry: false };

const kindOf = (entry: fs.Stats | fs.Dirent): Kind =>
  entry.isFile() ? Kind.File : entry.isDirectory() ? Kind.Folder : entry.isSymbolicLink() ? Kind.Link : Kind.Special;

/** Nothing if nothing is there, else the system's reason. */
function complaint(error: unknown): string | undefined {
  const { code, message } = error as NodeJS.ErrnoException;
  // A full stack is no fact about the file.
  if (code === undefined && (error as Error).name === 'RangeError') throw error;
  return ABSENT.has(code ?? '') ? undefined : message.replace(/, \w+ '.*$/s, '');
}

function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    complaint(error);
  }
}

export function kind(path: string): Kind | undefined {
  const stats = attempt(() => fs.lstatSync(path, QUIETLY));
  return stats && kindOf(stats);
}

export const linkTarget = (path: string): string | undefined => attempt(() => fs.readlinkSync(path));

export function list(folder: string): Value {
  try {
    return fs.readdirSync(folder, { withFileTypes: true }).map((entry) => [entry.name, kindOf(entry)]);
  } catch (error) {
    return complaint(error);
  }
}

/** The system's own call fails on RAM disks and some network drives of Windows, where Node's walk still works. */
const followLinks = (path: string) =>
  attempt(() => fs.realpathSync.native(path)) ?? attempt(() => fs.realpathSync(path));

export function realPath(path: string): string | undefined {
  try {
    // An exception costs several times as much as this look.
    return fs.statSync(path, QUIETLY) && (followLinks(path) ?? path);
  } catch (error) {
    // A folder that may not be entered or a loop of links, which reading then reports.
    return complaint(error) && path;
  }
}

/** Most files fit here. Each is copied into the module before the next is read. */
const spare = Buffer.allocUnsafeSlow(1 << 16);

/** The bytes, or the kind of what is not read: a file is then too large. `known` saves asking for its size. */
export function read(path: string, maxBytes: number, known?: fs.Stats): Value {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(path, READ_FLAGS);
    const stats = known ?? fs.fstatSync(descriptor);
    if (!stats.isFile() || stats.size > maxBytes) return kindOf(stats);
    let bytes = stats.size < spare.length ? spare : Buffer.allocUnsafeSlow(stats.size + 1);
    for (let length = 0; length <= maxBytes; ) {
      const count = fs.readSync(descriptor, bytes, length, bytes.length - length, null);
      length += count;
      // A read that had room for more and gave the stated size has reached the end.
      if (count === 0 || length === stats.size) return bytes.subarray(0, length);
      if (length === bytes.length) bytes = Buffer.concat([bytes], 2 * length);
    }
    return Kind.File;
  } catch (error) {
    return kind(path) === Kind.Folder && (error as NodeJS.ErrnoException).code !== 'ENOENT'
      ? Kind.Folder
      : complaint(error);
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

/** Elsewhere a name may be spelt in another case than the disk's, which only its real path tells. */
const IS_CASE_SENSITIVE = process.platform !== 'win32' && process.platform !== 'darwin';

/** Like `read`, but gives the kind of a link unless `path` is real. `realFolders` remembers, for one call. */
export function readUnlessLinked(path: string, maxBytes: number, realFolders: Map<string, boolean>): Value {
  let stats: fs.Stats | undefined;
  try {
    stats = IS_CASE_SENSITIVE ? fs.lstatSync(path, QUIETLY) : undefined;
  } catch {
    return Kind.Link;
  }
  if (!IS_CASE_SENSITIVE || (stats && !stats.isFile())) return Kind.Link;
  const folder = dirname(path);
  if (!realFolders.has(folder)) realFolders.set(folder, (stats ? followLinks(folder) : realPath(folder)) === folder);
  return realFolders.get(folder) ? stats && read(path, maxBytes, stats) : Kind.Link;
}
