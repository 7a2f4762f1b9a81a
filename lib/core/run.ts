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
import { settingsOf, type Task } from './settings.js';
import type { Options, Resolver } from './types.js';

/** A file to read, a file whose text is known, or a caller's document. */
export type Entry = string | { path: string; source: string } | DocumentNode;

/** Options here have passed `checkOptions`. */
export interface Call {
  entries: Entry[];
  options: Options;
  task?: Task;
  /** Default: only expand the entries. */
  job?: Linking;
  /** Sees each DocumentNode that the resolver returns, and may throw. */
  vet?: (document: DocumentNode) => void;
}

const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === 'function';

class Crossing {
  readonly foreign: Foreign;
  readonly settings: string;
  readonly inputs: Input[];
  readonly job: string | null;

  constructor(private readonly call: Call) {
    this.job = call.job ? JSON.stringify({ link: call.job }) : null;
    this.foreign = new Foreign(call.task?.outlines);
    this.settings = settingsOf(call.options, call.task);
    this.inputs = call.entries.map((entry) => (isDocument(entry) ? this.foreign.addDocument(entry) : entry));
  }

  /** What the resolver returns or promises. A failure is an answer too: it fails only the entries that reach it. */
  ask(resolver: Resolver, from: string, to: string): Answer | PromiseLike<unknown> {
    try {
      const resolved = resolver(from, to);
      return isThenable(resolved) ? resolved : this.answerFor(resolved, from, to);
    } catch (error) {
      return this.foreign.addThrown(error);
    }
  }

  answerFor(resolved: unknown, from: string, to: string): Answer {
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

/** Node frees a native object only when its event loop turns, so one for each call would pile up in a long loop. */
const idleLoaders: Loader[] = [];

const takeLoader = (): Loader => idleLoaders.pop() ?? new native.Loader();

function finish(loader: Loader, { job }: Call): Transfer {
  const transfer = loader.finish(job && JSON.stringify(job));
  idleLoaders.push(loader);
  return transfer;
}

const CANNOT_WAIT = 'The resolver returned a promise, which a synchronous call cannot wait for. Use expand() instead.';

/** Expands on the calling thread; a large job also uses the other cores. */
export function runSync(call: Call): Outcome[] {
  const crossing = new Crossing(call);
  const { resolver } = call.options;
  if (!resolver)
    return readOutcomes(
      native.run(crossing.settings, crossing.job, crossing.inputs) as Transfer,
      call.options,
      crossing.foreign,
    );
  const loader = takeLoader();
  for (let requests = loader.start(crossing.settings, crossing.inputs); requests.length > 0; ) {
    const answers: Answer[] = [];
    for (let i = 0; i < requests.length; i += 2) {
      const answer = crossing.ask(resolver, requests[i], requests[i + 1]);
      if (isThenable(answer)) answer.then(undefined, () => {});
      answers.push(isThenable(answer) ? crossing.foreign.addThrown(new TypeError(CANNOT_WAIT)) : answer);
    }
    requests = loader.answer(answers);
  }
  return readOutcomes(finish(loader, call), call.options, crossing.foreign);
}

/** Resolver calls in flight at once. A resolver that opens a file for each must not run out of descriptors. */
const MAX_PENDING = 512;

/** Asks the questions of one level concurrently. `requests` is `from, to, from, to, …`. */
function askAll(crossing: Crossing, resolver: Resolver, requests: string[]): Promise<Answer[]> {
  const answers: Answer[] = new Array(requests.length / 2);
  let next = 0;
  let pending = 0;
  return new Promise((done) => {
    const take = (index: number, answer: Answer) => {
      answers[index] = answer;
      pending--;
      askMore();
    };
    const askMore = () => {
      while (next < answers.length && pending < MAX_PENDING) {
        const index = next++;
        const from = requests[2 * index];
        const to = requests[2 * index + 1];
        const answer = crossing.ask(resolver, from, to);
        if (!isThenable(answer)) {
          answers[index] = answer;
          continue;
        }
        pending++;
        Promise.resolve(answer).then(
          (value) => take(index, crossing.answerFor(value, from, to)),
          (error) => take(index, crossing.foreign.addThrown(error)),
        );
      }
      if (pending === 0) done(answers);
    };
    askMore();
  });
}

/** Like `runSync`, but the resolver may return promises. */
export async function runWithResolver(call: Call, resolver: Resolver): Promise<Outcome[]> {
  const crossing = new Crossing(call);
  const loader = takeLoader();
  for (let requests = loader.start(crossing.settings, crossing.inputs); requests.length > 0; ) {
    requests = loader.answer(await askAll(crossing, resolver, requests));
  }
  return readOutcomes(finish(loader, call), call.options, crossing.foreign);
}

/** For one small call: a hop to another thread would cost more than the work. */
export function runHere(call: Call): Outcome[] | Promise<Outcome[]> {
  return call.options.resolver ? runWithResolver(call, call.options.resolver) : runSync(call);
}

/** For many entries: off the event loop, on every core. */
export async function runInBackground(call: Call): Promise<Outcome[]> {
  if (call.options.resolver) return runWithResolver(call, call.options.resolver);
  const crossing = new Crossing(call);
  return readOutcomes(
    (await native.runInBackground(crossing.settings, crossing.job, crossing.inputs)) as Transfer,
    call.options,
    crossing.foreign,
  );
}
