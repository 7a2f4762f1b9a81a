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
