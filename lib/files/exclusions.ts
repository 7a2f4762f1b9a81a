// What `!path`, `!glob`, `!(glob)` and the `ignore` option leave out.
import { relative, resolve } from 'node:path';
import { Glob, MAY_BE_PATTERN, type MatchOptions } from './glob.js';
import { statsOf, withSeparator, withSlashes } from './paths.js';

type Test = (path: string) => boolean;
type Picomatch = (patterns: string[], options: { dot: boolean; nocase: boolean; posix: boolean }) => Test;

/** `a` and `b` for `(a|b)`, and nothing for a pattern that is not one pair of parentheses. */
function alternativesOf(pattern: string): string[] {
  if (!pattern.startsWith('(')) return [];
  const found: string[] = [];
  for (let at = 0, start = 1, depth = 0; at < pattern.length; at++) {
    if (pattern[at] === '(') depth++;
    else if (pattern[at] === ')') depth--;
    if (depth === 0) return at === pattern.length - 1 ? [...found, pattern.slice(start, at)].filter(Boolean) : [];
    if (depth === 1 && pattern[at] === '|') {
      found.push(pattern.slice(start, at));
      start = at + 1;
    }
  }
  return [];
}

/**
 * Parts a list into what it includes and the patterns that it excludes. Only where nothing else includes is
 * `!(staff).graphql` a glob that finds files. A file whose name starts with `!` is that file.
 */
export function partition<T>(list: readonly T[], cwd: string, textOf = (item: T): unknown => item) {
  const patternOf = (item: T): string | undefined => {
    const text = textOf(item);
    return typeof text === 'string' && /^!./.test(text) && !statsOf(resolve(cwd, text)) ? text.slice(1) : undefined;
  };
  const patterns = list.map(patternOf);
  const hasOthers = patterns.includes(undefined);
  const includes = (pattern: string | undefined): boolean =>
    pattern === undefined || (!hasOthers && pattern.startsWith('(') && alternativesOf(pattern).length === 0);
  return {
    included: list.filter((_, index) => includes(patterns[index])),
    excluded: patterns.filter((pattern): pattern is string => !includes(pattern)),
  };
}

const isAnywhere = (pattern: string): boolean => pattern.startsWith('**/');

/** A folder takes all that is in it along, but `folder/*` means only its files. */
const coversFolders = (pattern: string): boolean => !/(^|\/)\*$/.test(pattern);

function testFor(pattern: string, cwd: string, options: MatchOptions): Test {
  const path = resolve(cwd, pattern);
  const inside = withSeparator(path);
  const isNamed: Test = (file) => file === path || file.startsWith(inside);
  if (!MAY_BE_PATTERN.test(pattern)) return isNamed;

  const { base, rest } = new Glob(pattern.replace(/\/+$/, ''), cwd);
  const picomatch: Picomatch = require('picomatch');
  const matches = picomatch(coversFolders(rest) ? [rest, `${rest}/**`] : [rest], {
    dot: true,
    nocase: options.caseSensitiveMatch === false,
    posix: true,
  });
  const prefix = withSeparator(base);
  return (file) => {
    if (isNamed(file)) return true;
    if (file.startsWith(prefix)) return matches(withSlashes(file.slice(prefix.length)));
    // `**/generated` holds beside `cwd` too. The folders above `cwd` are not its business.
    return isAnywhere(pattern) && matches(withSlashes(relative(base, file)).replace(/^(\.\.\/)+/, ''));
  };
}

export class Exclusions {
  readonly #patterns: string[];
  readonly #tests: Test[];
  readonly #cwd: string;

  /** Each pattern starts from `cwd`. People write `ignore: '!old'` for `ignore: 'old'`. */
  constructor(patterns: readonly string[], cwd: string, options: MatchOptions = {}) {
    const bare = patterns.map((pattern) => pattern.replace(/^!(?=[^(])/, ''));
    this.#patterns = bare.flatMap((pattern) => {
      const alternatives = alternativesOf(pattern);
      // A folder may be called `(shop)`.
      return alternatives.length === 0 || statsOf(resolve(cwd, pattern)) ? [pattern] : alternatives;
    });
    this.#cwd = cwd;
    this.#tests = this.#patterns.map((pattern) => testFor(withSlashes(pattern), cwd, options));
  }

  /** Globs for folders that a search need not enter, wherever it starts. */
  get skipped(): string[] {
    return this.#patterns.filter((pattern) => isAnywhere(pattern) && coversFolders(pattern) && !pattern.includes('('));
  }

  /** For what is no file, such as a URL. A pattern for folders called `graphql` must not take a server's path. */
  hasName(name: string): boolean {
    const covers = (pattern: string, index: number) =>
      pattern === name || (pattern.includes('://') && this.#tests[index](resolve(this.#cwd, name)));
    return this.#patterns.some(covers);
  }

  /** `path` is absolute. */
  hasFile(path: string): boolean {
    return this.#tests.some((test) => test(path));
  }
}
