// `gql-import`. Start-up is most of a run, so it is built into one file, and each command runs only its own code.
import { Failure, isSystemError, Status } from '../project/failure.js';
import { endAfter } from './ending.js';
import type { CommandName } from './flags.js';
import { complain, print } from './report/terminal.js';
import { type Command, readArguments } from './usage.js';

const MODULES: Record<CommandName, () => { run: Command }> = {
  expand: () => require('./commands/expand.js'),
  check: () => require('./commands/check.js'),
  types: () => require('./commands/types.js'),
  persist: () => require('./commands/persist.js'),
  graph: () => require('./commands/graph.js'),
};

async function run(args: string[]): Promise<Status> {
  const request = readArguments(args);
  if (request.kind === 'run') return MODULES[request.command]().run(request);
  print(
    request.kind === 'version'
      ? `${require('../../package.json').version}\n`
      : (require('./help.js') as typeof import('./help.js')).helpFor(request.command),
  );
  return Status.Ok;
}

/** Anything but a `Failure` or a refusal by the system is a bug of ours, and keeps its stack trace. */
async function statusOf(args: string[]): Promise<Status> {
  try {
    return await run(args);
  } catch (error) {
    if (!(error instanceof Failure) && !isSystemError(error)) throw error;
    complain(error.message);
    return error instanceof Failure ? error.status : Status.Fault;
  }
}

export const main = (args: string[]): Promise<void> => endAfter(() => statusOf(args));
