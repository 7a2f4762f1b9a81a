// `bun --watch` and `bun --hot` watch no file that a plugin loads. So they are given a signal, and the inputs are polled.
// The polling has a thread of its own, because Bun stops a program's timers when it fails to load.
import { parentPort, Worker, workerData } from 'node:worker_threads';
import type { Inputs } from '../../core/protocol.js';
import { isFile } from '../../files/paths.js';
import { Poller } from '../../watch/poller.js';
import { openSignal } from '../../watch/signal.js';

type Tracked = [file: string, inputs: Inputs, startedAt: number];

const ROLE = 'graphql-import-native poller';

/** Bun keeps its process id when it restarts, and so its signal. */
const signalName = 'bun';

/** `--hot` loads every module again, but keeps the global object. */
const WORKER = Symbol.for(ROLE);
const shared = globalThis as { [WORKER]?: Worker };

export const isWatched = process.execArgv.some((flag) => flag === '--watch' || flag === '--hot');

export function watchInBun(file: string, inputs: Inputs, startedAt: number): void {
  if (!shared[WORKER]) {
    const signal = openSignal(signalName);
    if (!signal) return;
    require(signal.path);
    shared[WORKER] = new Worker(__filename, { workerData: ROLE });
  }
  shared[WORKER].postMessage([
    file,
    { ...inputs, files: [file, ...inputs.files].filter(isFile) },
    startedAt,
  ] satisfies Tracked);
}

/** Bun can miss a signal that comes while it is still starting, so one is repeated until a module loads again. */
const REPEAT_MS = 2000;
const REPEATS = 3;

if (workerData === ROLE) {
  const signal = openSignal(signalName);
  let timer: NodeJS.Timeout | undefined;
  let raisedAt = 0;
  const raise = (repeats: number) => {
    clearTimeout(timer);
    raisedAt = Date.now();
    signal?.raise();
    if (repeats > 0) timer = setTimeout(raise, REPEAT_MS, repeats - 1);
  };
  const poller = new Poller<string>(() => raise(REPEATS));
  parentPort?.on('message', ([file, inputs, startedAt]: Tracked) => {
    if (startedAt > raisedAt) clearTimeout(timer);
    poller.track(file, inputs, startedAt);
  });
}
