// The addon's functions, on the WebAssembly build: src/binding/wasm.rs is the other side.
import { setImmediate } from 'node:timers/promises';
import type { Answer, Binding, Loader, Transfer } from '../types.js';
import { compile, Instance } from './instance.js';
import type { Value } from './message.js';

const enum Call {
  Parse,
  Run,
  Start,
  Answer,
  Finish,
  Abandon,
}

/** Memory never shrinks, so an instance that has grown past this is let go. */
const MOST_KEPT_BYTES = 256 << 20;

const flat = (answer: Answer): Value =>
  typeof answer === 'object' && !Array.isArray(answer) ? [answer.path, answer.source] : answer;

const transferOrJson = (reply: Value[]) => (typeof reply[0] === 'string' ? reply[0] : (reply as Transfer));

function stopped(cause: Error, panic: string | undefined): Error {
  const what = 'The WebAssembly build of graphql-import-native stopped';
  if (!panic && /call stack/.test(cause.message)) {
    const reason = "a document is nested too deeply for this thread's stack. Lower limits.nesting to learn which.";
    return Object.assign(new Error(`${what}: ${reason}`, { cause }), { code: 'LIMIT' });
  }
  return new Error(`${what}: ${panic ?? `${cause.message}. It may have used up its 4 GiB of memory.`}`, { cause });
}

export function wasmBinding(bytes: Uint8Array): Binding {
  const module = compile(bytes);
  let current: Instance | undefined;
  /** Counts the instances, so that a load can tell that its own is gone. */
  let generation = 0;

  function discard(): void {
    current = undefined;
    generation++;
  }

  function call(values: Value[], room?: Uint32Array, tooDeep: number[] = []): Value[] {
    current ??= new Instance(module);
    const instance = current;
    let reply: Value[];
    try {
      reply = instance.call(values, tooDeep, room);
    } catch (cause) {
      discard();
      const { panic, scanning } = instance;
      if (scanning !== undefined && !panic) return call(values, room, [...tooDeep, scanning]);
      throw stopped(cause as Error, panic);
    }
    if (reply[0] === null) throw new Error(reply[1] as string);
    const isBetweenSteps = values[0] === Call.Start || values[0] === Call.Answer;
    if (!isBetweenSteps && instance.memory.length > MOST_KEPT_BYTES) discard();
    return reply;
  }

  /** A load whose resolver never answered would stay in the module for ever. */
  const abandoned = new FinalizationRegistry((id: number) => current && call([Call.Abandon, id]));
  let loaders = 0;

  class WasmLoader implements Loader {
    readonly #id = loaders++;
    /** Each call so far, and its reply. Another call may end the instance while this load waits for its resolver. */
    #steps: [Value[], string[]][] = [];
    #generation = 0;

    constructor() {
      abandoned.register(this, this.#id);
    }

    #catchUp(): void {
      if (this.#generation === generation) return;
      for (const [values, requests] of this.#steps) {
        if (call(values).join('\0') === requests.join('\0')) continue;
        throw new Error('A file changed while its imports were being resolved. Try again.');
      }
    }

    #step(values: Value[]): string[] {
      const requests = call(values) as string[];
      this.#steps.push([values, requests]);
      this.#generation = generation;
      return requests;
    }

    start(settings: string, entries: Answer[]): string[] {
      this.#steps = [];
      return this.#step([Call.Start, this.#id, settings, entries.map(flat)]);
    }

    answer(answers: Answer[]): string[] {
      this.#catchUp();
      return this.#step([Call.Answer, this.#id, answers.map(flat)]);
    }

    finish(job?: string): Transfer {
      this.#catchUp();
      this.#steps = [];
      return call([Call.Finish, this.#id, job]) as Transfer;
    }
  }

  return {
    parse(source, room, name, dialect) {
      const reply = call([Call.Parse, source, name, dialect], room);
      if (typeof reply[0] !== 'number') return reply as [Uint32Array, string] | [string];
      return reply[1] ? [room, reply[1] as string] : null;
    },
    run: (settings, job, inputs) => transferOrJson(call([Call.Run, settings, job, inputs.map(flat)])),
    async runInBackground(settings, job, inputs) {
      // There is one thread, so all that can be done for the caller is to return first.
      await setImmediate();
      return transferOrJson(call([Call.Run, settings, job, inputs.map(flat)]));
    },
    Loader: WasmLoader,
  };
}
