import { resolve } from 'node:path';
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

export const wrongUsage = (message: string): Failure => new Failure(message, Status.Usage);

export const isSystemError = (error: unknown): error is NodeJS.ErrnoException =>
  error instanceof Error && 'syscall' in error;

/** "permission denied", out of "EACCES: permission denied, open '…'". */
export const reasonOf = (error: Error): string => /^[A-Z]+: ([^,]+)/.exec(error.message)?.[1] ?? error.message;

/** The value of a flag or an option, as an absolute path. */
export function existing(subject: string, value: string, kind: 'file' | 'folder'): string {
  if (statsOf(value)?.isDirectory() !== (kind === 'folder'))
    throw wrongUsage(`${subject}: there is no ${kind} at ${value}.`);
  return resolve(value);
}
