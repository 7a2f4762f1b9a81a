// How the command and the toolkit read a glob. The matcher is loaded on first use: that takes longer than checking a
// thousand files, and plain folders do not need it.
import type { Dirent } from 'node:fs';
import { resolve, sep } from 'node:path';
import { statsOf, withSeparator, withSlashes } from './paths.js';

const tinyglobby = (): typeof import('tinyglobby') => require('tinyglobby');

// Spelt out, because tinyglobby's types need @types/picomatch, which users do not have.
export interface MatchOptions {
  dot?: boolean;
  deep?: number;
  followSymbolicLinks?: boolean;
  caseSensitiveMatch?: boolean;
}

export const MAY_BE_PATTERN = /[*?[\]{}()!|]/;

/** A route group of Next.js or SvelteKit. The matcher would take `(shop)` for a group that matches only `shop`. */
const IN_PARENTHESES = /^\(([\w.-]+)\)$/;

export class Glob {
  /** The absolute folder in which the search starts. */
  readonly base: string;
  /** The pattern from there on. */
  readonly rest: string;

  /** Leading folders that exist are names, not patterns: `app/(shop)/[id]/*.tsx` means what it seems to. */
  constructor(pattern: string, cwd: string) {
    const segments = withSlashes(pattern).split('/');
    const folder = (count: number) => resolve(cwd, count === 0 ? '' : `${segments.slice(0, count).join('/')}/`);
    const isName = (at: number) => !MAY_BE_PATTERN.test(segments[at]) || statsOf(folder(at + 1))?.isDirectory();
    let count = 0;
    while (count < segments.length - 1 && isName(count)) count++;
    this.base = folder(count);
    this.rest = segments
      .slice(count)
      .map((segment) => segment.replace(IN_PARENTHESES, '{[(]$1[)],$1}'))
      .join('/');
  }

  get isPattern(): boolean {
    return MAY_BE_PATTERN.test(this.rest) && tinyglobby().isDynamicPattern(this.rest);
  }

  /**
   * The files that match, absolute and in the same order on every platform. `list` reads each folder, and `skip` has
   * globs, from the base, for what need not be looked at. `node_modules` is entered only if the glob names it.
   */
  match(list: (folder: string) => Dirent[], { skip, ...options }: MatchOptions & { skip: string[] }): string[] {
    const ignore = this.rest.includes('node_modules') ? skip : [...skip, '**/node_modules/**'];
    const fs = { readdirSync: (folder: string) => list(resolve(folder)) } as never;
    const settings = { ...options, cwd: this.base, absolute: false, expandDirectories: false, ignore, fs };
    const names = tinyglobby().globSync(this.rest, settings).sort();
    const prefix = withSeparator(this.base);
    return names.map((name) => (sep === '/' && name[0] !== '.' ? prefix + name : resolve(this.base, name)));
  }
}
