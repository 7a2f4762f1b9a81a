// Files are read by the core, so that its rules on encodings, sizes and `root` hold for every kind.
import { diagnosticOf } from '../../core/errors.js';
import { ask, askInBackground, unwrap } from '../../core/jobs.js';
import type { Jobs, PluckSettings } from '../../core/protocol.js';
import type { Options } from '../../core/types.js';
import { warn } from '../warnings.js';
import { type Steps, step } from './steps.js';

type ReadOptions = Options & { cwd?: string };

const taskFor = (options: ReadOptions) => ({ cwd: options.cwd ?? process.cwd() });

export function readTexts(paths: string[], options: ReadOptions): string[] {
  return paths.length === 0 ? [] : ask('readTexts', null, paths, options, taskFor(options)).map(unwrap);
}

function* askAbout<Name extends 'pluckFiles' | 'findUnread'>(
  name: Name,
  config: PluckSettings,
  paths: string[],
  options: ReadOptions,
): Steps<Jobs[Name]['reply']> {
  if (paths.length === 0) return [];
  return yield* step(
    () => ask(name, config, paths, options, taskFor(options)),
    () => askInBackground(name, config, paths, options, taskFor(options)),
  );
}

/** For each code file, its templates at their own lines and columns, or `''`. */
export function* readTemplates(paths: string[], config: PluckSettings, options: ReadOptions): Steps<string[]> {
  const replies = yield* askAbout('pluckFiles', config, paths, options);
  return replies.map(unwrap).map(({ text, unread }) => {
    if (unread) warn(diagnosticOf(unread), options);
    return text;
  });
}

/** Not worth opening. In a stylesheet, `input { … }` would even look like GraphQL. */
const NEVER_GRAPHQL = /\.(png|jpe?g|gif|webp|avif|ico|svg|woff2?|[ot]tf|mp[34]|webm|pdf|zip|gz|wasm|map|s?css|less)$/i;

/** For files that no loader takes. */
export function* warnOfGraphQLIn(paths: string[], config: PluckSettings, options: ReadOptions): Steps<void> {
  const texts = paths.filter((path) => !NEVER_GRAPHQL.test(path));
  for (const unread of yield* askAbout('findUnread', config, texts, options)) {
    if (unread) warn(diagnosticOf(unread), options);
  }
}
