// A file for a host to watch in place of what it cannot watch. Writing to it makes the host build or start again.
import { closeSync, constants, mkdirSync, openSync, realpathSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** The temporary folder is shared with other users, so a link in it is never followed. */
const FLAGS = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND | (constants.O_NOFOLLOW ?? 0);

export class Signal {
  /** In a folder of its own, because some watchers follow the whole folder of a file. */
  readonly path: string;

  /** Processes and threads that give the same `name` share one signal. Throws if the file cannot be made. */
  constructor(name: string) {
    this.path = join(realpathSync.native(tmpdir()), `graphql-import-native-${name}`, 'changed.txt');
    this.#write('');
  }

  #write(text: string): void {
    mkdirSync(dirname(this.path), { recursive: true, mode: 0o700 });
    const descriptor = openSync(this.path, FLAGS, 0o600);
    if (text) writeSync(descriptor, text);
    closeSync(descriptor);
  }

  /** It is called from timers, where an exception would end the host. */
  raise(): void {
    try {
      this.#write('.');
    } catch (error) {
      process.emitWarning(`A GraphQL import has changed, but the watcher could not be told. ${error}`);
    }
  }

  remove(): void {
    rmSync(dirname(this.path), { recursive: true, force: true });
  }
}

/** Watching goes on without a signal, and misses what the host alone would miss. */
export function openSignal(name: string): Signal | undefined {
  try {
    return new Signal(name);
  } catch (error) {
    process.emitWarning(`Some changes to GraphQL imports will go unnoticed without a temporary folder. ${error}`);
    return undefined;
  }
}
