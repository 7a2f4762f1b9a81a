// What every command does with its arguments before its own work.
import { Status } from '../project/failure.js';
import { endAfter } from './ending.js';
import { print } from './report/terminal.js';
import { type Command, readArguments } from './usage.js';

/** Gives whether the command's work was done, and found no fault. */
export type Start = (args: string[]) => Promise<boolean>;

export function startOf(run: Command): Start {
  return async (args) => {
    let hasRun = false;
    const status = await endAfter(async () => {
      const request = readArguments(args);
      hasRun = request.kind === 'run';
      if (request.kind === 'run') return run(request);
      print(
        request.kind === 'version'
          ? `${require('../../package.json').version}\n`
          : (require('./help.js') as typeof import('./help.js')).helpFor(request.command),
      );
      return Status.Ok;
    });
    return hasRun && status === Status.Ok;
  };
}
