// Watch mode of Rollup and Rolldown, and so of `vite build --watch`.
import { randomUUID } from 'node:crypto';
import type { Inputs } from '../../core/outcome.js';
import { Poller } from './poller.js';
import { openSignal, type Signal } from './signal.js';

export class BuildWatch {
  #signal: Signal | undefined;
  #isOpen = false;
  readonly #poller = new Poller<string>(() => this.#signal?.raise());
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
  }

  close(): void {
    this.#poller.close();
    this.#removeSignal();
    process.off('exit', this.#removeSignal);
    this.#signal = undefined;
    this.#isOpen = false;
  }
}
