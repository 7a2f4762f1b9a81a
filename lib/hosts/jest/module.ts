// One GraphQL file under Jest: expanded once in a process, and again only when something that it depends on changes.
import type { Diagnostic } from '../../core/types.js';
import type { Contents } from '../../module/contents.js';
import { unchangedSince } from '../../watch/probes.js';
import { type Answer, Build } from '../shared/build.js';
import { entryOf } from '../shared/compile.js';
import type { HostOptions } from '../shared/options.js';
import { isMapped, type ProjectConfig, resolveInJest } from './resolver.js';

export interface Expanded {
  contents: Contents;
  warnings: Diagnostic[];
  holds(): boolean;
}

/** Jest's resolver does not say where it looked, so an answer is checked by asking again. */
interface JestAnswer extends Answer {
  holds(): boolean;
}

function expand(file: string, source: string, options: HostOptions, config: ProjectConfig): Expanded {
  const build = new Build<JestAnswer>({ settings: {}, hasAlias: (to) => isMapped(config, to) }, options);
  const entry = entryOf(file, source);
  const compiled = build.compileSync(entry, (from, to) => {
    const path = resolveInJest(config, from, to);
    return { path, inputs: [], holds: () => resolveInJest(config, from, to) === path };
  });
  const warnings: Diagnostic[] = [];
  const contents = compiled.finish((warning) => warnings.push(warning));
  // The user's resolver may answer anything next time, and `source` says little of a file in another encoding.
  if (options.resolver || typeof entry === 'string') return { contents, warnings, holds: () => false };
  const [isUnchanged, { answers }] = [unchangedSince(build.startedAt, compiled.inputs), compiled];
  return { contents, warnings, holds: () => isUnchanged() && answers.every((answer) => answer.holds()) };
}

/** Returns a function that gives the file's expansion as it is now, or throws its error. */
export function follow(file: string, source: string, options: HostOptions, config: ProjectConfig): () => Expanded {
  let last: Expanded | undefined;
  return () => {
    if (!last?.holds()) last = expand(file, source, options, config);
    return last;
  };
}
