// Files are read by the core, so that its rules on encodings, sizes and `root` hold for every kind.
import { diagnosticOf } from '../../core/errors.js';
import { ask, askInBackground, type Fallible, type JobName, unwrap } from '../../core/jobs.js';
import type { Details } from '../../core/message.js';
import type { DiagnosticCode, Options } from '../../core/types.js';
import { warn } from '../warnings.js';
import { type Steps, step } from './steps.js';

type ReadOptions = Options & { cwd?: string };

type Texts = Fallible<string>[];

const taskFor = (options: ReadOptions) => ({ cwd: options.cwd ?? process.cwd() });

export function readTexts(paths: string[], options: ReadOptions): string[] {
  return paths.length === 0 ? [] : ask<Texts>('readTexts', paths, options, taskFor(options)).map(unwrap);
}

interface Plucked {
  text: string;
  unread: Details<DiagnosticCode> | null;
}

function* askAbout<Reply>(paths: string[], job: JobName, options: ReadOptions): Steps<Reply[]> {
  if (paths.length === 0) return [];
  return yield* step(
    () => ask<Reply[]>(job, paths, options, taskFor(options)),
    () => askInBackground<Reply[]>(job, paths, options, taskFor(options)),
  );
}

/** For each code file, its templates at their own lines and columns, or `''`. */
export function* readTemplates(paths: string[], config: object, options: ReadOptions): Steps<string[]> {
  const replies = yield* askAbout<Fallible<Plucked>>(paths, { pluckFiles: config }, options);
  return replies.map(unwrap).map(({ text, unread }) => {
    if (unread) warn(diagnosticOf(unread), options);
    return text;
  });
}

/** Not worth opening. In a stylesheet, `input { … }` would even look like GraphQL. */
const NEVER_GRAPHQL = /\.(png|jpe?g|gif|webp|avif|ico|svg|woff2?|[ot]tf|mp[34]|webm|pdf|zip|gz|wasm|map|s?css|less)$/i;

/** For files that no loader takes. */
export function* warnOfGraphQLIn(paths: string[], config: object, options: ReadOptions): Steps<void> {
  const texts = paths.filter((path) => !NEVER_GRAPHQL.test(path));
  for (const unread of yield* askAbout<Plucked['unread']>(texts, { findUnread: config }, options)) {
    if (unread) warn(diagnosticOf(unread), options);
  }
}
