// Node's compile cache is taken before a file runs, so every run compiles its functions again, which is a tenth of a
// small one. A command's cache is taken after it has run. It lies in Node's folder, so Node's settings govern it.
import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { attempt } from '../core/attempt.js';
import { hashOf } from '../core/hash.js';
import { stampOf, statsOf } from '../files/paths.js';

export interface Loaded<Exports> {
  exports: Exports;
  /** Adds what this run has compiled, if it is among the first. It never fails. */
  save(): void;
}

/** A first run is seldom the usual one, so the cache gathers the functions of this many. */
const RUNS = 3;

/** There is none before Node 22, or if the cache is switched off. */
const cacheFolder = (): string | undefined =>
  (require('node:module') as { getCompileCacheDir?(): string | undefined }).getCompileCacheDir?.();

/** Not a `Draft`, whose care for users' files would add a fifth to the run. */
function replace(path: string, content: Buffer): void {
  const draft = `${path}-${process.pid}-${Math.random()}`;
  try {
    writeFileSync(draft, content, { flag: 'wx', mode: 0o600 });
    renameSync(draft, path);
  } catch {
    rmSync(draft, { force: true });
  }
}

/** Like `require`, for a CommonJS file that is loaded once. */
export function loadCached<Exports>(filename: string): Loaded<Exports> {
  const folder = cacheFolder();
  if (!folder) return { exports: require(filename), save() {} };
  const path = join(folder, `gql-import-${hashOf(filename)}`);
  // Of the source, V8 compares only the length. So this follows the compiled code, and then the count of runs.
  const origin = Buffer.from(`${filename} ${stampOf(statsOf(filename))}`);
  const source = readFileSync(filename, 'utf8');
  const stored = attempt(() => readFileSync(path));
  const isOurs = stored?.subarray(-origin.length - 1, -1).equals(origin);
  const cachedData = isOurs ? stored?.subarray(0, -origin.length - 1) : undefined;
  const script = new Script(`(function (require, module, __filename, __dirname) {${source}\n})`, {
    filename,
    cachedData,
  });
  const module = { exports: {} as Exports };
  script.runInThisContext()(createRequire(filename), module, filename, dirname(filename));
  const save = () => {
    const runs = cachedData && !script.cachedDataRejected ? (stored?.at(-1) ?? 0) : 0;
    if (runs < RUNS)
      attempt(() => replace(path, Buffer.concat([script.createCachedData(), origin, Buffer.of(runs + 1)])));
  };
  return { exports: module.exports, save };
}
