import { resolve } from 'node:path';
import { withUrlsShown } from '../core/url.js';
import { statsOf } from '../files/paths.js';

export const enum Status {
  Ok,
  Fault,
  Usage,
}

/** Ends the command with a message and no stack trace. */
export class Failure extends Error {
  constructor(
    message: string,
    readonly status: Status,
  ) {
    super(message);
  }
}

export const wrongUsage = (message: string): Failure => new Failure(withUrlsShown(message), Status.Usage);

export const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && 'syscall' in error;

/** "permission denied", out of "EACCES: permission denied, open '…'". */
export const reasonOf = (error: Error): string => /^[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;

/** The value of a flag or an option, as an absolute path. */
export function existing(subject: string, value: string, kind: 'file' | 'folder', from = ''): string {
  const path = resolve(from, value);
  if (statsOf(path)?.isDirectory() !== (kind === 'folder'))
    throw wrongUsage(`${subject}: there is no ${kind} at ${value}.`);
  return path;
}
