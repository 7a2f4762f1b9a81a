// The one search for files, for the command, the plugins and the toolkit.
import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { GRAPHQL_FILE } from '../core/extensions.js';
import type { Exclusions } from './exclusions.js';
import { GitIgnore } from './gitignore.js';
import { Glob, type MatchOptions } from './glob.js';
import { statsOf, withSeparator } from './paths.js';

export interface SearchOptions {
  cwd: string;
  exclusions?: readonly Exclusions[];
  /** Which names count in a folder or among a glob's matches. A file that is named outright always does. */
  isWanted?: (name: string) => boolean;
  heedsGitignore?: boolean;
  /** With these, a folder is searched as a glob for all that is in it. */
  matching?: MatchOptions;
}

export interface Matches {
  /** Absolute and sorted. */
  files: string[];
  /** The folder that the layout of the files starts from. */
  base: string;
  /** Every folder in which a new file could match. */
  folders: string[];
  /** The other paths, there or not, whose change could change the result. */
  consulted: string[];
  /** What may hold a match and cannot be read, each with the reason. */
  passedOver: [path: string, what: string][];
  /** There are matches, but only such as are excluded. */
  isAllExcluded: boolean;
}

const NEVER_SEARCHED = new Set(['node_modules', '.git']);

/** Lists folders for one search, and notes what it meets. */
class Lister {
  readonly folders: string[] = [];
  readonly consulted: string[] = [];
  readonly unreadable = new Map<string, string>();
  readonly brokenLinks = new Set<string>();
  readonly #gitIgnore: GitIgnore | undefined;
  readonly #isWanted: (name: string) => boolean;

  constructor({ isWanted = () => true, heedsGitignore }: SearchOptions) {
    this.#isWanted = isWanted;
    this.#gitIgnore = heedsGitignore ? new GitIgnore(this.consulted) : undefined;
  }

  readonly list = (folder: string): Dirent[] => {
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException;
      if (code !== 'ENOENT' && code !== 'ENOTDIR') this.unreadable.set(folder, message);
      this.consulted.push(folder);
      return [];
    }
    this.folders.push(folder);
    // Matching against .gitignore is the slow part, so it comes last.
    const wanted = entries.filter((entry) => !entry.isFile() || this.#isWanted(entry.name));
    return (this.#gitIgnore?.sift(folder, entries, wanted) ?? wanted).map((entry) => this.#reveal(folder, entry));
  };

  /** A link that leads nowhere passes for a file, or a search would drop it in silence. Emacs' locks are such links. */
  #reveal(folder: string, entry: Dirent): Dirent {
    const { name } = entry;
    if (!entry.isSymbolicLink() || !GRAPHQL_FILE.test(name) || name.startsWith('.#')) return entry;
    if (statsOf(join(folder, name))) return entry;
    this.brokenLinks.add(join(folder, name));
    return Object.assign(entry, { isFile: () => true, isSymbolicLink: () => false });
  }

  /** Not a glob, because loading the matcher and running it takes longer than checking a thousand files. */
  walk(base: string): string[] {
    const files: string[] = [];
    const folders = [base];
    for (const folder of folders) {
      const prefix = withSeparator(folder);
      for (const entry of this.list(folder)) {
        const path = prefix + entry.name;
        const kind = entry.isSymbolicLink() ? statsOf(path) : entry;
        if (kind?.isFile() && this.#isWanted(entry.name)) files.push(path);
        else if (!kind?.isDirectory() || NEVER_SEARCHED.has(entry.name)) continue;
        else if (kind === entry || !leadsBack(path, folder)) folders.push(path);
      }
    }
    return files.sort();
  }
}

/** Whether following a link would come to `folder`, or a folder on the way to it, again. */
function leadsBack(link: string, folder: string): boolean {
  const target = withSeparator(realpathSync.native(link));
  if (withSeparator(realpathSync.native(folder)).startsWith(target)) return true;
  return dirname(folder) !== folder && leadsBack(link, dirname(folder));
}

/** `pointer` is a file, a folder or a glob. */
export function search(pointer: string | Glob, options: SearchOptions): Matches {
  const { cwd, exclusions = [], isWanted, matching } = options;
  const lister = new Lister(options);
  const skipped = exclusions.flatMap((some) => some.skipped);
  const path = typeof pointer === 'string' && pointer !== '' ? resolve(cwd, pointer) : '';
  const stats = path ? statsOf(path) : undefined;
  let glob: Glob | undefined;
  if (!stats) glob = typeof pointer === 'string' ? new Glob(pointer, cwd) : pointer;
  else if (stats.isDirectory() && matching) glob = new Glob('**/*', path);
  const match = (skip: string[]): string[] => {
    if (!glob) return stats?.isDirectory() ? lister.walk(path) : [path];
    const matched = glob.match(lister.list, { ...matching, skip });
    return isWanted ? matched.filter(isWanted) : matched;
  };

  const matched = match(skipped);
  const isKept = (file: string): boolean => !exclusions.some((some) => some.hasFile(file));
  const kept = exclusions.length > 0 ? matched.filter(isKept) : matched;
  // `folder/**` does not match the folder itself.
  const unreadable = [...lister.unreadable].filter(([folder]) => isKept(join(folder, 'any', 'any'))).sort();
  const broken = kept.filter((file) => lister.brokenLinks.has(file));
  return {
    files: broken.length > 0 ? kept.filter((file) => !lister.brokenLinks.has(file)) : kept,
    base: glob?.base ?? (stats?.isDirectory() ? path : dirname(path)),
    folders: glob || stats?.isDirectory() ? lister.folders : [dirname(path)],
    consulted: [...lister.consulted, ...broken, ...(glob && !glob.isPattern && path ? [path] : [])],
    passedOver: [
      ...unreadable.map(([folder, why]): [string, string] => [folder, `a folder that cannot be listed (${why})`]),
      ...broken.map((link): [string, string] => [link, 'a link that leads nowhere']),
    ],
    isAllExcluded: kept.length === 0 && (matched.length > 0 || (skipped.length > 0 && match([]).length > 0)),
  };
}
