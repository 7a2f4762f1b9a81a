// A file for a host to watch in place of what it cannot watch. Writing to it makes the host build or start again.
import { closeSync, constants, mkdirSync, openSync, readdirSync, realpathSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { attempt } from '../core/attempt.js';

const PREFIX = 'graphql-import-native-signal';

/** The temporary folder is shared with other users, so a link in it is never followed. */
const FLAGS = constants.O_WRONLY | constants.O_CREAT | constants.O_APPEND | (constants.O_NOFOLLOW ?? 0);

const REMOVE_AFTER_OWNER = 'while kill -0 "$1" && [ -d "$2" ]; do sleep 0.2 || sleep 1; done; rm -rf -- "$2"';

/**
 * Ctrl-C ends a watcher without an `exit` event, and a listener for the signal would keep a busy program from ending.
 * So a shell waits for the owner. Windows has none, and there the next watcher removes what earlier ones have left.
 */
function removeAfter(owner: number, folder: string): void {
  if (process.platform !== 'win32') {
    const { spawn }: typeof import('node:child_process') = require('node:child_process');
    const args = ['-c', REMOVE_AFTER_OWNER, PREFIX, String(owner), folder];
    spawn('/bin/sh', args, { cwd: '/', detached: true, stdio: 'ignore' })
      .on('error', () => {})
      .unref();
    return;
  }
  for (const name of readdirSync(dirname(folder))) {
    const pid = name.startsWith(`${PREFIX}-`) && Number(name.split('-').at(-1));
    if (pid && !attempt(() => process.kill(pid, 0)))
      attempt(() => rmSync(join(dirname(folder), name), { recursive: true }));
  }
}

export class Signal {
  /** In a folder of its own, because some watchers follow the whole folder of a file. */
  readonly path: string;

  /**
   * Processes and threads that give the same `name` and `owner` share one signal, which lasts as long as the process
   * with that id. Throws if the file cannot be made.
   */
  constructor(name: string, owner: number) {
    const folder = join(realpathSync.native(tmpdir()), `${PREFIX}-${name}-${owner}`);
    this.path = join(folder, 'changed.txt');
    if (mkdirSync(folder, { recursive: true, mode: 0o700 })) attempt(() => removeAfter(owner, folder));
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
export function openSignal(name: string, owner = process.pid): Signal | undefined {
  try {
    return new Signal(name, owner);
  } catch (error) {
    process.emitWarning(`Some changes to GraphQL imports will go unnoticed without a temporary folder. ${error}`);
    return undefined;
  }
}
