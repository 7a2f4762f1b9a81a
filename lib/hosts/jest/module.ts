// One GraphQL file under Jest: expanded once in a process, and again only when something that it depends on changes.
import type { Diagnostic, Resolved } from '../../core/types.js';
import type { Contents } from '../../module/contents.js';
import { mergeInputs } from '../../watch/inputs.js';
import { unchangedSince } from '../../watch/probes.js';
import { compileSync, entryOf } from '../shared/compile.js';
import type { HostOptions } from '../shared/options.js';
import { OwnRules } from '../shared/own-rules.js';
import { isMapped, jestResolver, type ProjectConfig } from './resolver.js';

export interface Expanded {
  contents: Contents;
  warnings: Diagnostic[];
  holds(): boolean;
}

const pathOf = (resolved: Resolved) => (resolved && 'path' in resolved ? resolved.path : undefined);

function expand(file: string, source: string, options: HostOptions, config: ProjectConfig): Expanded {
  const host = jestResolver(config);
  const own = new OwnRules(options);
  const startedAt = Date.now();
  // Jest's resolver does not say where it looked, so its answers are checked by asking again.
  const answers: [from: string, to: string, path: string | undefined][] = [];
  const entry = entryOf(file, source);
  const [compiled] = compileSync([entry], options, (from, to) => {
    if (own.claims(from, to, isMapped(config, to))) return undefined;
    const resolved = host(from, to);
    answers.push([from, to, pathOf(resolved)]);
    return resolved;
  });
  const warnings: Diagnostic[] = [];
  const contents = compiled.finish((warning) => warnings.push(warning));
  // The user's resolver may answer anything next time, and `source` says little of a file in another encoding.
  if (options.resolver || typeof entry === 'string') return { contents, warnings, holds: () => false };
  const isUnchanged = unchangedSince(startedAt, mergeInputs([compiled.inputs, ...own.inputs]));
  const holds = () => isUnchanged() && answers.every(([from, to, path]) => pathOf(host(from, to)) === path);
  return { contents, warnings, holds };
}

/** Returns a function that gives the file's expansion as it is now, or throws its error. */
export function follow(file: string, source: string, options: HostOptions, config: ProjectConfig): () => Expanded {
  let last: Expanded | undefined;
  return () => {
    if (!last?.holds()) last = expand(file, source, options, config);
    return last;
  };
}
