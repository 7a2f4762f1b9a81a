// `gql-import`. Start-up is most of a run, so each command loads only its own code.
import { Failure, isSystemError, Status } from '../project/failure.js';
import { complain, print } from './report/terminal.js';
import { type Command, readArguments } from './usage.js';

async function run(args: string[]): Promise<Status> {
  const request = readArguments(args);
  if (request.kind === 'run') return (require(`./commands/${request.command}.js`).run as Command)(request);
  print(
    request.kind === 'version'
      ? `${require('../../package.json').version}\n`
      : (require('./help.js') as typeof import('./help.js')).helpFor(request.command),
  );
  return Status.Ok;
}

/** Anything but a `Failure` or a refusal by the system is a bug of ours, and keeps its stack trace. */
export async function main(args: string[]): Promise<void> {
  try {
    process.exitCode = await run(args);
  } catch (error) {
    if (!(error instanceof Failure) && !isSystemError(error)) throw error;
    complain(error.message);
    process.exitCode = error instanceof Failure ? error.status : Status.Fault;
  }
}
