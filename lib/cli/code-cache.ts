// Node's compile cache is taken before a file runs, so every run compiles its functions again, which is a tenth of a
// small one. A command's cache is taken after it has run. It lies in Node's folder, so Node's settings govern it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';
import { attempt } from '../core/attempt.js';
import { hashOf } from '../core/hash.js';
import { stampOf, statsOf } from '../files/paths.js';

export interface Loaded<Exports> {
  exports: Exports;
  /** Keeps what has been compiled so far, unless it came from the cache. It never fails. */
  save(): void;
}

/** There is none before Node 22, or if the cache is switched off. */
const cacheFolder = (): string | undefined =>
  (require('node:module') as { getCompileCacheDir?(): string | undefined }).getCompileCacheDir?.();

function replace(path: string, content: Buffer): void {
  const { Draft }: typeof import('../files/draft.js') = require('../files/draft.js');
  const draft = new Draft(path, content, 0o600);
  try {
    draft.commit();
  } finally {
    draft.discard();
  }
}

/** Like `require`, for a CommonJS file that is loaded once. */
export function loadCached<Exports>(filename: string): Loaded<Exports> {
  const folder = cacheFolder();
  if (!folder) return { exports: require(filename), save() {} };
  const path = join(folder, `gql-import-${hashOf(filename)}`);
  // Of the source, V8 compares only the length. So this follows the compiled code.
  const origin = Buffer.from(`${filename} ${stampOf(statsOf(filename))}`);
  const source = readFileSync(filename, 'utf8');
  const stored = attempt(() => readFileSync(path));
  const cachedData = stored?.subarray(-origin.length).equals(origin) ? stored.subarray(0, -origin.length) : undefined;
  const script = new Script(`(function (require, module, __filename, __dirname) {${source}\n})`, {
    filename,
    cachedData,
  });
  const module = { exports: {} as Exports };
  script.runInThisContext()(createRequire(filename), module, filename, dirname(filename));
  const save = () => {
    if (cachedData && !script.cachedDataRejected) return;
    attempt(() => replace(path, Buffer.concat([script.createCachedData(), origin])));
  };
  return { exports: module.exports, save };
}
