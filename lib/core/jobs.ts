// Every job of the core but plain expanding, which run.ts drives. `Job` in src/protocol/jobs lists them.
import { native } from '../native/binding.js';
import type { Input, Transfer } from '../native/types.js';
import { diagnosticOf, GraphQLImportError } from './errors.js';
import type { Foreign } from './foreign.js';
import type { Details } from './message.js';
import { type Outcome, readOutcomes } from './outcome.js';
import { settingsOf, type Task } from './settings.js';
import type { DiagnosticCode, Options } from './types.js';

/** A job's name, or an object with that name as its only key and the job's arguments as the value. */
export type JobName = string | Record<string, unknown>;

/** A Rust `Result` whose error is a diagnostic. */
export type Fallible<Value> = { Ok: Value } | { Err: Details<DiagnosticCode> };

export function unwrap<Value>(result: Fallible<Value>): Value {
  if ('Err' in result) throw new GraphQLImportError(diagnosticOf(result.Err));
  return result.Ok;
}

/** For a job that replies with JSON. */
export function ask<Reply>(job: JobName, inputs: Input[], options: Options = {}, task: Task = {}): Reply {
  return JSON.parse(native.run(settingsOf(options, task), JSON.stringify(job), inputs) as string);
}

/** Like `ask`, off the event loop. */
export async function askInBackground<Reply>(job: JobName, inputs: Input[], options: Options, task: Task) {
  const json = await native.runInBackground(settingsOf(options, task), JSON.stringify(job), inputs);
  return JSON.parse(json as string) as Reply;
}

/** For a job that replies with one list of definitions. It prints nothing. */
export function askForDocument(job: JobName, inputs: Input[], options: Options, foreign?: Foreign): Outcome {
  const transfer = native.run(settingsOf(options, { noText: true }), JSON.stringify(job), inputs);
  return readOutcomes(transfer as Transfer, options, foreign)[0];
}

/** By the core's rules for files. What cannot be decoded becomes a lone surrogate, which the core reads as damage. */
export function decodeBytes(bytes: Buffer, name: string): Fallible<string> {
  const pieces = ask<Fallible<string[]>>('decode', [{ path: name, source: bytes.toString('latin1') }]);
  return 'Ok' in pieces ? { Ok: pieces.Ok.join('\ud800') } : pieces;
}
