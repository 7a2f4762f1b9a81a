// `gql-import`. Start-up is most of a run, so each command is built into a file of its own, with its own copy of all
// that it imports. Nothing but the invocation, which is plain data, may pass from here to there.
import { Status } from '../project/failure.js';
import { endAfter } from './ending.js';
import type { CommandName } from './flags.js';
import { print } from './report/terminal.js';
import { type Invocation, readArguments } from './usage.js';

const MODULES: Record<CommandName, () => { start(invocation: Invocation): Promise<void> }> = {
  expand: () => require('./commands/expand.js'),
  check: () => require('./commands/check.js'),
  types: () => require('./commands/types.js'),
  persist: () => require('./commands/persist.js'),
  graph: () => require('./commands/graph.js'),
};

export function main(args: string[]): Promise<void> {
  try {
    const request = readArguments(args);
    if (request.kind === 'run') return MODULES[request.command]().start(request);
    print(
      request.kind === 'version'
        ? `${require('../../package.json').version}\n`
        : (require('./help.js') as typeof import('./help.js')).helpFor(request.command),
    );
    return endAfter(async () => Status.Ok);
  } catch (error) {
    return endAfter(() => Promise.reject(error));
  }
}
