// The drivers. Without a resolver the core does everything in one crossing. With one, the core lists the imports
// it needs, level by level, and JavaScript answers: no Rust thread ever waits for JavaScript.
import type { DocumentNode } from 'graphql';
import { native } from '../native/binding.js';
import type { Answer, Input, Loader, Transfer } from '../native/types.js';
import { isDocument } from '../tree/encode.js';
import { wrongArgument } from './errors.js';
import { Foreign } from './foreign.js';
import { isRecord } from './options.js';
import { type Outcome, readOutcomes } from './outcome.js';
import type { Linking } from './protocol.js';
import { type HostSettings, settingsOf, type Task } from './settings.js';
import type { Options, Resolver } from './types.js';

/** A file to read, a file whose text is known, or a caller's document. */
export type Entry = string | { path: string; source: string } | DocumentNode;

/** A bundler or a test runner. The core gives it its place in the order of paths, and asks only what `settings` leave open. */
export interface Host {
  settings: HostSettings;
  /** Whether one of its aliases takes the path, which then means no sibling file. */
  hasAlias(to: string): boolean;
  resolve: Resolver;
}

/** Options here have passed `checkOptions`. */
export interface Call {
  entries: Entry[];
  options: Options;
  task?: Task;
  host?: Host;
  /** What `settingsOf` makes of the three above, for a caller that has it from an earlier call. */
  settings?: string;
  /** Default: only expand the entries. */
  job?: Linking;
  /** Sees each DocumentNode that the resolver returns, and may throw. */
  vet?: (document: DocumentNode) => void;
}

/** Who is asked about an import: `Party` in src/load/resolve/attempt.rs. */
type Party = 'resolver' | 'alias' | 'host';

/** A question is a party, an importing file and a path as written. */
const QUESTION = 3;

/** Resolver calls in flight at once. A resolver that opens a file for each must not run out of descriptors. */
const MAX_PENDING = 512;

const CANNOT_WAIT = 'The resolver returned a promise, which a synchronous call cannot wait for. Use expand() instead.';

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

/** Node frees a native object only when its event loop turns, so one for each call would pile up in a long loop. */
const idleLoaders: Loader[] = [];

class Crossing {
  readonly foreign: Foreign;
  readonly settings: string;
  readonly inputs: Input[];

  constructor(
    private readonly call: Call,
    private readonly mayWait: boolean,
  ) {
    this.foreign = new Foreign(call.task?.outlines);
    this.settings = call.settings ?? settingsOf(call.options, call.task, call.host?.settings);
    this.inputs = call.entries.map((entry) => (isDocument(entry) ? this.foreign.addDocument(entry) : entry));
  }

  get job(): string | null {
    return this.call.job ? JSON.stringify({ link: this.call.job }) : null;
  }

  read(transfer: Transfer | string): Outcome[] {
    return readOutcomes(transfer as Transfer, this.call.options, this.foreign);
  }

  run(): Outcome[] | Promise<Outcome[]> {
    if (!this.call.options.resolver && !this.call.host)
      return this.read(native.run(this.settings, this.job, this.inputs));
    const loader = idleLoaders.pop() ?? new native.Loader();
    return this.#converse(loader, loader.start(this.settings, this.inputs));
  }

  #converse(loader: Loader, first: string[]): Outcome[] | Promise<Outcome[]> {
    for (let questions = first; questions.length > 0; ) {
      const answers = this.#askAll(questions);
      if (!Array.isArray(answers)) return answers.then((all) => this.#converse(loader, loader.answer(all)));
      questions = loader.answer(answers);
    }
    const transfer = loader.finish(this.call.job && JSON.stringify(this.call.job));
    idleLoaders.push(loader);
    return this.read(transfer);
  }

  /** Asks the questions of one level concurrently. */
  #askAll(questions: string[]): Answer[] | Promise<Answer[]> {
    const answers: Answer[] = new Array(questions.length / QUESTION);
    let next = 0;
    let pending = 0;
    let done: ((answers: Answer[]) => void) | undefined;
    const take = (index: number, answer: Answer) => {
      answers[index] = answer;
      pending--;
      askMore();
      if (pending === 0) done?.(answers);
    };
    const askMore = () => {
      while (next < answers.length && pending < MAX_PENDING) {
        const index = next++;
        const from = questions[QUESTION * index + 1];
        const to = questions[QUESTION * index + 2];
        const answer = this.#ask(questions[QUESTION * index] as Party, from, to);
        if (!isThenable(answer)) {
          answers[index] = answer;
          continue;
        }
        pending++;
        Promise.resolve(answer).then(
          (value) => take(index, this.#answerFor(value, from, to)),
          (error) => take(index, this.foreign.addThrown(error)),
        );
      }
    };
    askMore();
    return pending === 0 ? answers : new Promise((resume) => (done = resume));
  }

  /** What a resolver returns or promises. A failure is an answer too: it fails only the entries that reach it. */
  #ask(party: Party, from: string, to: string): Answer | PromiseLike<unknown> {
    const { options, host } = this.call;
    try {
      if (party === 'alias' && !host?.hasAlias(to)) return undefined;
      const resolver = party === 'resolver' ? options.resolver : host?.resolve;
      const resolved = resolver?.(from, to);
      if (!isThenable(resolved)) return this.#answerFor(resolved, from, to);
      if (this.mayWait) return resolved;
      resolved.then(undefined, () => {});
      throw new TypeError(CANNOT_WAIT);
    } catch (error) {
      return this.foreign.addThrown(error);
    }
  }

  #answerFor(resolved: unknown, from: string, to: string): Answer {
    try {
      return this.#inputFor(resolved, from, to);
    } catch (error) {
      return this.foreign.addThrown(error);
    }
  }

  #inputFor(resolved: unknown, from: string, to: string): Answer {
    if (resolved === undefined) return undefined;
    if (isDocument(resolved)) {
      this.call.vet?.(resolved);
      return this.foreign.addDocument(resolved);
    }
    if (isRecord(resolved) && typeof resolved.path === 'string' && resolved.path !== '') {
      const { path, source } = resolved;
      if (source === undefined) return path;
      if (typeof source === 'string') return { path, source };
    }
    const subject = `What the resolver returns for ${JSON.stringify(to)} in ${from}`;
    throw wrongArgument(subject, 'a DocumentNode, { path, source? } or undefined', resolved);
  }
}

/** Expands on the calling thread; a large job also uses the other cores. */
export const runSync = (call: Call): Outcome[] => new Crossing(call, false).run() as Outcome[];

/** Like `runSync`, until a resolver returns a promise. For one small call, a hop to another thread would cost more than the work. */
export const runHere = (call: Call): Outcome[] | Promise<Outcome[]> => new Crossing(call, true).run();

/** For many entries: off the event loop, on every core. */
export async function runInBackground(call: Call): Promise<Outcome[]> {
  if (call.options.resolver || call.host) return runHere(call);
  const crossing = new Crossing(call, true);
  return crossing.read(await native.runInBackground(crossing.settings, crossing.job, crossing.inputs));
}

/** Goes on with a result at once if it is there, and else when it has come. */
export function whenReady<Value, Result>(
  value: Value | Promise<Value>,
  next: (value: Value) => Result | Promise<Result>,
): Result | Promise<Result> {
  return value instanceof Promise ? value.then(next) : next(value);
}
