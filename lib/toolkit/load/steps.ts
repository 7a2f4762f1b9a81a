// Each loader is written once, as a generator. It yields wherever the synchronous and asynchronous forms differ.

interface Step {
  sync(): unknown;
  async(): unknown;
}

export type Steps<T> = Generator<Step, T, unknown>;

export function* step<T>(sync: () => T, async: () => T | PromiseLike<T>): Steps<T> {
  return (yield { sync, async }) as T;
}

export function runStepsSync<T>(steps: Steps<T>): T {
  let state = steps.next();
  while (!state.done) {
    let value: unknown;
    try {
      value = state.value.sync();
    } catch (error) {
      state = steps.throw(error);
      continue;
    }
    state = steps.next(value);
  }
  return state.value;
}

export async function runSteps<T>(steps: Steps<T>): Promise<T> {
  let state = steps.next();
  while (!state.done) {
    const current = state.value;
    state = await (async () => current.async())().then(
      (value) => steps.next(value),
      (error) => steps.throw(error),
    );
  }
  return state.value;
}

/** Side by side where that is possible. Of several failures the first in order is thrown, whichever came first. */
export function all<T>(jobs: Steps<T>[]): Steps<T[]> {
  return step(
    () => jobs.map(runStepsSync),
    async () =>
      (await Promise.allSettled(jobs.map(runSteps))).map((result) => {
        if (result.status === 'rejected') throw result.reason;
        return result.value;
      }),
  );
}

/** A value from the user's code that may be a promise. `subject` names it if it cannot be waited for. */
export function settled<T>(value: T | PromiseLike<T>, subject: string): Steps<T> {
  const refusePromise = (): T => {
    if (typeof (value as PromiseLike<T> | undefined)?.then !== 'function') return value as T;
    // Nobody will wait for it, and its failure must not end the process.
    (value as PromiseLike<T>).then(undefined, () => {});
    throw new TypeError(`${subject} is a promise, which a synchronous call cannot wait for. Use the asynchronous one.`);
  };
  return step(refusePromise, () => value);
}
