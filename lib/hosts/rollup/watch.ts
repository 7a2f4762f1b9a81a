// Watch mode of Rollup and Rolldown, and so of `vite build --watch`.
import { randomUUID } from 'node:crypto';
import type { Inputs } from '../../core/protocol.js';
import { Poller } from '../../watch/poller.js';
import { unchangedSince } from '../../watch/probes.js';
import { openSignal, type Signal } from '../../watch/signal.js';

const REPEAT_MS = 1000;
const MOST_REPEATS = 10;

export class BuildWatch {
  #repeat: NodeJS.Timeout | undefined;
  readonly #isUnchanged = new Map<string, () => boolean>();
  #signal: Signal | undefined;
  #isOpen = false;
  readonly #poller = new Poller<string>(() => this.#raise(MOST_REPEATS));
  readonly #removeSignal = () => this.#signal?.remove();

  /** The host is given the files. It would follow a link, watch all that is below a folder, or skip a missing path. */
  track(context: { addWatchFile(path: string): void }, id: string, inputs: Inputs, startedAt: number): void {
    if (!this.#isOpen) {
      this.#isOpen = true;
      this.#signal = openSignal(randomUUID());
      process.once('exit', this.#removeSignal);
    }
    for (const file of inputs.files) context.addWatchFile(file);
    if (this.#signal) context.addWatchFile(this.#signal.path);
    this.#poller.track(id, { ...inputs, files: [] }, startedAt);
    this.#isUnchanged.set(id, unchangedSince(startedAt, inputs));
  }

  /** Rollup's cache keeps a module whose input changed while a build was running. */
  isCurrent(id: string): boolean {
    return this.#isUnchanged.get(id)?.() ?? false;
  }

  buildStarted(): void {
    clearTimeout(this.#repeat);
  }

  /** After each event Rollup stops watching that file for a moment, so the signal is repeated until a build starts. */
  #raise(repeats: number): void {
    clearTimeout(this.#repeat);
    this.#signal?.raise();
    if (repeats > 0) this.#repeat = setTimeout(() => this.#raise(repeats - 1), REPEAT_MS).unref();
  }

  close(): void {
    clearTimeout(this.#repeat);
    this.#isUnchanged.clear();
    this.#poller.close();
    this.#removeSignal();
    process.off('exit', this.#removeSignal);
    this.#signal = undefined;
    this.#isOpen = false;
  }
}
