// Files are read by the core, so that its rules on encodings, sizes and `root` hold for every kind.
import { ask, askInBackground, type Fallible, unwrap } from '../../core/jobs.js';
import type { Options } from '../../core/types.js';
import { type Steps, step } from './steps.js';

type ReadOptions = Options & { cwd?: string };

type Texts = Fallible<string>[];

const taskFor = (options: ReadOptions) => ({ cwd: options.cwd ?? process.cwd() });

export function readTexts(paths: string[], options: ReadOptions): string[] {
  return paths.length === 0 ? [] : ask<Texts>('readTexts', paths, options, taskFor(options)).map(unwrap);
}

/** For each code file, its templates at their own lines and columns, or `''`. */
export function* readTemplates(paths: string[], config: object, options: ReadOptions): Steps<string[]> {
  if (paths.length === 0) return [];
  const replies = yield* step(
    () => ask<Texts>({ pluckFiles: config }, paths, options, taskFor(options)),
    () => askInBackground<Texts>({ pluckFiles: config }, paths, options, taskFor(options)),
  );
  return replies.map(unwrap);
}
