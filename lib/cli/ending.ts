// How the process ends. The command runs the user's code, such as a schema or a configuration, and that code may end
// the process too early, or leave a timer or a server behind that would never let it end.
import { dirname } from 'node:path';
import { heedSignals } from '../files/draft.js';
import { isWithin } from '../files/paths.js';
import { Failure, isSystemError, Status } from '../project/failure.js';
import { complain, flushed } from './report/terminal.js';

/** Time for what is closing anyway to close by itself. Only a process that something holds open waits for it. */
const GRACE_MS = 100;

const CURE = 'Code that gives a schema or a configuration is run. Change it, or leave the file out or set noRequire.';

/** The place of the call, while the listeners of `exit` run inside `process.exit`. */
const callerOfExit = (): string | undefined =>
  /process\.exit .*\n\s*at (?:[^(\n]* \()?(.+?)\)?$/m.exec(new Error().stack ?? '')?.[1];

function onEarlyExit(code: number): void {
  const caller = callerOfExit();
  // The command has given its own reason, and so has Node for an exception that nothing caught.
  if (caller ? isWithin(dirname(__dirname), caller) : code !== Status.Ok) return;
  const what = caller ? `${caller} called process.exit` : 'The process ended on a promise that never settles,';
  complain(`${what} before the work was done. ${CURE}`);
  process.exitCode = Status.Fault;
}

/** Anything but a `Failure` or a refusal by the system is a bug of ours, and keeps its stack trace. */
async function statusOf(work: () => Promise<Status>): Promise<Status> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Failure) && !isSystemError(error)) throw error;
    complain(error.message);
    return error instanceof Failure ? error.status : Status.Fault;
  }
}

/** Ends the process with the status that `work` gives, and fails it if it ends before that. */
export async function endAfter(work: () => Promise<Status>): Promise<Status> {
  process.on('exit', onEarlyExit);
  const status = await statusOf(work);
  await flushed();
  process.off('exit', onEarlyExit);
  process.exitCode = status;
  process.on('exit', () => {
    process.exitCode ||= status;
  });
  setTimeout(() => heedSignals().then(() => process.exit()), GRACE_MS).unref();
  return status;
}
