// A file's new content is written beside it and then renamed over it, so that it holds the old or the new at every
// instant. write-file-atomic is not used: its names repeat where process ids do, and it does not create exclusively.
import { closeSync, openSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const live = new Set<Draft>();
let isListening = false;

function stopListening(): void {
  for (const signal of SIGNALS) process.off(signal, onSignal);
  isListening = false;
}

/** Node calls this between two tasks, so never in the middle of a write or of a run of renames. */
function onSignal(signal: (typeof SIGNALS)[number]): void {
  for (const draft of live) draft.discard();
  stopListening();
  if (process.listenerCount(signal) > 0) return;
  try {
    process.kill(process.pid, signal);
  } finally {
    // The first process of a container outlives its own signal, and Windows cannot send every one.
    process.exit(128 + (require('node:os') as typeof import('node:os')).constants.signals[signal]);
  }
}

/** A signal that a host listens for is put off already, and is the host's to answer. */
function listen(): void {
  for (const signal of SIGNALS) if (process.listenerCount(signal) === 0) process.on(signal, onSignal);
  isListening = true;
}

/** Lets the event loop poll once, which is when it learns of a signal. */
export const heedSignals = (): Promise<void> => new Promise((resume) => setImmediate(() => setImmediate(resume)));

let idleCheck: NodeJS.Immediate | undefined;

/** After the next poll, so that a signal which has come already is not lost. */
function stopWhenIdle(): void {
  clearImmediate(idleCheck);
  idleCheck = setImmediate(() => {
    idleCheck = setImmediate(() => live.size === 0 && stopListening());
  });
}

export class Draft {
  readonly path: string;

  /** `mode` is narrowed by the umask, as for any new file. */
  constructor(
    private readonly target: string,
    content: string,
    mode = 0o666,
  ) {
    const { randomUUID }: typeof import('node:crypto') = require('node:crypto');
    this.path = join(dirname(target), `.gql-import-${randomUUID()}.tmp`);
    if (!isListening) listen();
    stopWhenIdle();
    const descriptor = openSync(this.path, 'wx', mode);
    live.add(this);
    try {
      try {
        writeFileSync(descriptor, content);
      } finally {
        closeSync(descriptor);
      }
    } catch (error) {
      this.discard();
      throw error;
    }
  }

  commit(): void {
    renameSync(this.path, this.target);
    this.#end();
  }

  /** Does nothing after `commit`. */
  discard(): void {
    if (live.has(this)) rmSync(this.path, { force: true });
    this.#end();
  }

  #end(): void {
    live.delete(this);
    stopWhenIdle();
  }
}
