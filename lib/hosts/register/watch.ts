// `node --watch`, `node --test --watch` and `tsx watch`. The watcher is the parent process, which is told of each file by a message.
import { existsSync } from 'node:fs';
import Module from 'node:module';
import { dirname } from 'node:path';
import { attempt } from '../../core/attempt.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { Poller } from '../../watch/poller.js';
import { openSignal, type Signal } from '../../watch/signal.js';
import type { Compiled } from '../shared/compile.js';

const isUnderNode = Boolean(process.env.WATCH_REPORT_DEPENDENCIES);
/** Nothing says whether it watches. */
const isUnderTsx = process.execArgv.some((flag) => /[\\/]tsx[\\/]dist[\\/]preflight/.test(flag));

export const isWatched = isUnderNode || isUnderTsx;

/** tsx watches each path that passes its hook for `require`, so one is sent through it to a module that runs nothing. */
function tellTsx(path: string): void {
  attempt(() => require.extensions['.js'](Object.assign(new Module(path), { _compile() {} }), path));
}

/** One message for each path, because the parent drops the rest of a list at a path that it cannot watch. */
export function tellParent(paths: string[]): void {
  for (const path of paths) {
    if (!isUnderNode) tellTsx(path);
    else if (process.connected) process.send?.({ 'watch:require': [path] });
  }
}

const nearestExisting = (path: string): string =>
  existsSync(path) || dirname(path) === path ? path : nearestExisting(dirname(path));

let signal: Signal | undefined | null = null;
const poller = new Poller<string>(() => signal?.raise());

/** Returns the paths for the parent. Polling covers the other inputs for as long as this process lives. */
export function watchInNode(file: string, { inputs, failed }: Compiled, startedAt: number): string[] {
  const wanted = inputs.missing.filter((path) => GRAPHQL_FILE.test(path) && !/[\\/]node_modules[\\/]/.test(path));
  if (!isUnderNode) return [...inputs.files, ...wanted];
  // The file outlives this process, since removing it would start the next one.
  if (signal === null) signal = openSignal('node', process.ppid);
  poller.track(file, { ...inputs, files: [] }, startedAt);
  const paths = signal ? [...inputs.files, signal.path] : [...inputs.files];
  if (!failed) return paths;
  // This process is about to end. Linux can watch only the folder of a missing file, and other systems need its name.
  // A process that runs could write to such a folder, and would restart itself for ever.
  const places = [...wanted.map(nearestExisting), ...inputs.links.map((link) => dirname(link)), ...inputs.folders];
  return [...new Set([...paths, ...wanted, ...places])];
}
