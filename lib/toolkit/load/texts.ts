// Files are read by the core, so that its rules on encodings, sizes and `root` hold for every kind.
import { GraphQLImportError } from '../../core/errors.js';
import { settingsOf } from '../../core/settings.js';
import type { Options } from '../../core/types.js';
import { native, type TextReply } from '../../native/binding.js';
import { type Steps, step } from './steps.js';

type ReadOptions = Options & { cwd?: string };

export function unwrap(reply: TextReply): string {
  if (typeof reply === 'string') return reply;
  throw new GraphQLImportError(JSON.parse(reply[0]));
}

const settingsFor = (options: ReadOptions): string => settingsOf(options, { cwd: options.cwd ?? process.cwd() });

export function readTexts(paths: string[], options: ReadOptions): string[] {
  return paths.length === 0 ? [] : native.readTexts(settingsFor(options), paths).map(unwrap);
}

/** For each code file, its templates at their own lines and columns, or `''`. */
export function* readTemplates(paths: string[], config: string, options: ReadOptions): Steps<string[]> {
  if (paths.length === 0) return [];
  const replies = yield* step(
    () => native.pluckFiles(settingsFor(options), config, paths),
    () => native.pluckFilesInBackground(settingsFor(options), config, paths),
  );
  return replies.map(unwrap);
}
