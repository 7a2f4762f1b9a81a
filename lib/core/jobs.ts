// Calls the jobs of protocol.ts. Those that link entries may need a resolver, so run.ts drives them.
import { native } from '../native/binding.js';
import type { Input, Transfer } from '../native/types.js';
import { diagnosticOf, GraphQLImportError } from './errors.js';
import type { Foreign } from './foreign.js';
import { type Outcome, readOutcomes } from './outcome.js';
import type { DocumentJobs, Fallible, ImportLine, Jobs } from './protocol.js';
import { settingsOf, type Task } from './settings.js';
import type { Options } from './types.js';

export function unwrap<Value>(result: Fallible<Value>): Value {
  if ('Err' in result) throw new GraphQLImportError(diagnosticOf(result.Err));
  return result.Ok;
}

export function ask<Name extends keyof Jobs>(
  name: Name,
  args: Jobs[Name]['args'],
  inputs: Input[] = [],
  options: Options = {},
  task?: Task,
): Jobs[Name]['reply'] {
  return JSON.parse(native.run(settingsOf(options, task), JSON.stringify({ [name]: args }), inputs) as string);
}

/** Like `ask`, off the event loop. */
export async function askInBackground<Name extends keyof Jobs>(
  name: Name,
  args: Jobs[Name]['args'],
  inputs: Input[],
  options: Options = {},
  task?: Task,
): Promise<Jobs[Name]['reply']> {
  const job = JSON.stringify({ [name]: args });
  return JSON.parse((await native.runInBackground(settingsOf(options, task), job, inputs)) as string);
}

/** For a job that replies with one list of definitions. It prints nothing. */
export function askForDocument<Name extends keyof DocumentJobs>(
  name: Name,
  args: DocumentJobs[Name],
  inputs: Input[],
  options: Options,
  foreign?: Foreign,
): Outcome {
  const transfer = native.run(settingsOf(options, { noText: true }), JSON.stringify({ [name]: args }), inputs);
  return readOutcomes(transfer as Transfer, options, foreign)[0];
}

/** The imports of one file, in order, without following them. */
export const listImports = (input: Input, task?: Task): ImportLine[] =>
  unwrap(ask('listImports', null, [input], {}, task));

/** By the core's rules for files. What cannot be decoded becomes a lone surrogate, which the core reads as damage. */
export function decodeBytes(bytes: Buffer, name: string): Fallible<string> {
  const pieces = ask('decode', null, [{ path: name, source: bytes.toString('latin1') }]);
  return 'Ok' in pieces ? { Ok: pieces.Ok.join('\ud800') } : pieces;
}
