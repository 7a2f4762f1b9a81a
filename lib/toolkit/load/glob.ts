import { type Stats, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { type GlobOptions, glob, globSync, isDynamicPattern } from 'tinyglobby';
import { asList, compareTexts, type OneOrMany } from '../lists.js';
import { type Steps, step } from './steps.js';

// Spelt out, because tinyglobby's types need @types/picomatch, which users do not have.
export interface FindOptions {
  dot?: boolean;
  deep?: number;
  followSymbolicLinks?: boolean;
  caseSensitiveMatch?: boolean;
  cwd?: string;
  /** Globs or paths to leave out. */
  ignore?: OneOrMany<string>;
}

/** Anything may be asked about, text too long for a file name included. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

const withSlashes = (pattern: string): string => (sep === '/' ? pattern : pattern.replaceAll(sep, '/'));

/** Leading folders that exist are names, not patterns: `app/(shop)/[id]/*.tsx` means what it seems to. */
function splitPattern(pattern: string, cwd: string): { base: string; rest: string } {
  const segments = withSlashes(pattern).split('/');
  const folder = (count: number): string => resolve(cwd, count === 0 ? '' : `${segments.slice(0, count).join('/')}/`);
  const isName = (at: number): boolean =>
    !isDynamicPattern(segments[at] || '.') || statOf(folder(at + 1)) !== undefined;
  let count = 0;
  while (count < segments.length - 1 && isName(count)) count++;
  return { base: folder(count), rest: segments.slice(count).join('/') };
}

export const isGlob = (pointer: string, cwd: string): boolean => isDynamicPattern(splitPattern(pointer, cwd).rest);

function* match(base: string, pattern: string, options: GlobOptions): Steps<string[]> {
  const settings = { ...options, cwd: base, absolute: false };
  const names = yield* step(
    () => globSync(pattern, settings),
    () => glob(pattern, settings),
  );
  const prefix = join(base, sep);
  return names.map((name) => (sep === '/' && name[0] !== '.' ? prefix + name : resolve(base, name)));
}

/** The files that a glob matches, absolute and sorted. `node_modules` is entered only if the glob names it. */
export function* findFiles(pattern: string, { cwd = '.', ignore, ...options }: FindOptions): Steps<string[]> {
  const { base, rest } = splitPattern(pattern, cwd);
  const anywhere = asList(ignore).filter((ignored) => ignored.startsWith('**/'));
  const skipped = rest.includes('node_modules') ? anywhere : [...anywhere, '**/node_modules/**'];
  let files = yield* match(base, rest, { ...options, ignore: skipped, expandDirectories: false });

  // The others start from `cwd`, not from `base`.
  for (const ignored of asList(ignore).filter((other) => !anywhere.includes(other))) {
    const path = resolve(cwd, ignored);
    files = files.filter((file) => file !== path && !file.startsWith(path + sep));
    const from = splitPattern(ignored, cwd);
    if (!isDynamicPattern(from.rest) || !files.some((file) => file.startsWith(from.base))) continue;
    const unwanted = new Set(yield* match(from.base, from.rest, { ...options, dot: true }));
    files = files.filter((file) => !unwanted.has(file));
  }
  return sep === '/' ? files.sort() : files.sort((a, b) => compareTexts(withSlashes(a), withSlashes(b)));
}
