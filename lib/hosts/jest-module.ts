// One GraphQL file under Jest: expanded once in a process, and again only when something that it depends on changes.
import type { Diagnostic, Resolved } from '../core/types.js';
import { compileSync, entryOf, type SyncResolver } from './compile.js';
import { unchangedSince } from './inputs.js';
import type { Contents } from './module/contents.js';
import type { HostOptions } from './options.js';

export interface Expanded {
  contents: Contents;
  warnings: Diagnostic[];
  holds(): boolean;
}

const pathOf = (resolved: Resolved) => (resolved && 'path' in resolved ? resolved.path : undefined);

function expand(file: string, source: string, options: HostOptions, host: SyncResolver): Expanded {
  const startedAt = Date.now();
  // Jest's resolver does not say where it looked, so its answers are checked by asking again.
  const answers: [from: string, to: string, path: string | undefined][] = [];
  const entry = entryOf(file, source);
  const [compiled] = compileSync([entry], options, (from, to) => {
    const resolved = host(from, to);
    answers.push([from, to, pathOf(resolved)]);
    return resolved;
  });
  const warnings: Diagnostic[] = [];
  const contents = compiled.finish((warning) => warnings.push(warning));
  // The user's resolver may answer anything next time, and `source` says little of a file in another encoding.
  if (options.resolver || typeof entry === 'string') return { contents, warnings, holds: () => false };
  const isUnchanged = unchangedSince(startedAt, compiled.inputs);
  const holds = () => isUnchanged() && answers.every(([from, to, path]) => pathOf(host(from, to)) === path);
  return { contents, warnings, holds };
}

/** Returns a function that gives the file's expansion as it is now, or throws its error. */
export function follow(file: string, source: string, options: HostOptions, host: SyncResolver): () => Expanded {
  let last: Expanded | undefined;
  return () => {
    if (!last?.holds()) last = expand(file, source, options, host);
    return last;
  };
}
