// `node --watch` and `node --test --watch`. The watcher is the parent process, which is told of each file by a message.
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { Poller } from '../../watch/poller.js';
import { openSignal, type Signal } from '../../watch/signal.js';
import type { Compiled } from '../shared/compile.js';

export const isWatched = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);

/** One message for each path, because the parent drops the rest of a list at a path that it cannot watch. */
export function tellParent(paths: string[]): void {
  if (process.connected) for (const path of paths) process.send?.({ 'watch:require': [path] });
}

const nearestExisting = (path: string): string =>
  existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));

let signal: Signal | undefined | null = null;
const poller = new Poller<string>(() => signal?.raise());

/** Returns the paths for the parent. Polling covers the other inputs for as long as this process lives. */
export function watchInNode(file: string, { inputs, failed }: Compiled, startedAt: number): string[] {
  // The file outlives this process, since removing it would start the next one.
  if (signal === null) signal = openSignal(`node-${process.ppid}`);
  poller.track(file, { ...inputs, files: [] }, startedAt);
  const paths = signal ? [...inputs.files, signal.path] : [...inputs.files];
  if (!failed) return paths;
  // This process is about to end. Linux can watch only the folder of a missing file, and other systems need its name.
  // A process that runs could write to such a folder, and would restart itself for ever.
  const wanted = inputs.missing.filter((path) => GRAPHQL_FILE.test(path) && !/[\\/]node_modules[\\/]/.test(path));
  const places = [...wanted.map(nearestExisting), ...inputs.links.map((link) => dirname(link)), ...inputs.folders];
  return [...new Set([...paths, ...wanted, ...places])];
}
