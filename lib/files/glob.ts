// How the command and the toolkit read a glob. The matcher is loaded on first use: that takes longer than checking a
// thousand files, and plain folders do not need it.
import { type Dirent, readdir, readdirSync } from 'node:fs';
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

export interface SearchOptions extends MatchOptions {
  /** Globs, from the base, for what need not be looked at. */
  skip?: readonly string[];
  /** Picks the entries of a folder that count. */
  sift?: (folder: string, entries: Dirent[]) => Dirent[];
  /** Is told of a folder that is there and cannot be listed. The search goes on without it. */
  onUnreadable?: (folder: string, error: NodeJS.ErrnoException) => void;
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

  /** The files that match, absolute and sorted. `node_modules` is entered only if the glob names it. */
  filesSync(options: SearchOptions): string[] {
    return this.#paths(tinyglobby().globSync(this.rest, this.#settings(options)));
  }

  async files(options: SearchOptions): Promise<string[]> {
    return this.#paths(await tinyglobby().glob(this.rest, this.#settings(options)));
  }

  #settings({ skip = [], sift, onUnreadable, ...options }: SearchOptions) {
    const listed = (folder: string, entries: Dirent[]) => sift?.(resolve(folder), entries) ?? entries;
    // Left to itself, the matcher passes over such a folder in silence.
    const failed = (folder: string, error: NodeJS.ErrnoException): Dirent[] => {
      if (error.code !== 'ENOENT' && error.code !== 'ENOTDIR') onUnreadable?.(resolve(folder), error);
      return [];
    };
    const fs = {
      readdirSync(folder: string): Dirent[] {
        try {
          return listed(folder, readdirSync(folder, { withFileTypes: true }));
        } catch (error) {
          return failed(folder, error as Error);
        }
      },
      readdir(folder: string, _: unknown, done: (error: null, entries: Dirent[]) => void): void {
        readdir(folder, { withFileTypes: true }, (error, entries) =>
          done(null, error ? failed(folder, error) : listed(folder, entries)),
        );
      },
    };
    const ignore = this.rest.includes('node_modules') ? skip : [...skip, '**/node_modules/**'];
    return { ...options, cwd: this.base, absolute: false, expandDirectories: false, ignore, fs: fs as never };
  }

  /** In the same order on every platform. */
  #paths(names: string[]): string[] {
    const prefix = withSeparator(this.base);
    return names.sort().map((name) => (sep === '/' && name[0] !== '.' ? prefix + name : resolve(this.base, name)));
  }
}
