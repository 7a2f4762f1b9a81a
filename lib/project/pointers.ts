// The paths, globs and URLs by which a user names documents or a schema, and the files that they come to.
import { resolve } from 'node:path';
import { GRAPHQL_EXTENSIONS, GRAPHQL_FILE, listExtensions } from '../core/extensions.js';
import { asList } from '../core/lists.js';
import type { Inputs } from '../core/protocol.js';
import { shownUrl } from '../core/url.js';
import { Exclusions, partition } from '../files/exclusions.js';
import { statsOf } from '../files/paths.js';
import { type Matches, search } from '../files/search.js';
import { type Failure, wrongUsage } from './failure.js';
import { diagnosticOfFile, type Findings } from './findings.js';
import { hasOtherScheme, otherFormOf } from './other-pointers.js';

/** A graphql-config file may give a pointer settings, such as `headers`. */
export interface Pointer {
  location: string;
  settings?: { ignore?: string | string[]; cwd?: string; loader?: unknown; [name: string]: unknown };
}

export interface Pointers {
  list: Pointer[];
  /** The folder that they start from. */
  cwd: string;
  /** Where the user wrote them, such as `--schema`. Empty for the command's own paths. */
  subject: string;
}

/** Those who read a project say what they read and what is wrong. */
export interface Observer {
  findings: Findings;
  /** Hears of all that a result depends on. */
  watch?(inputs: Partial<Inputs>): void;
  /** Hears a line that is about the call and not about a file, so that `strict` makes no error of it. */
  note?(line: string): void;
}

export const pointersTo = (paths: string | string[], cwd: string, subject = ''): Pointers => ({
  list: [paths].flat().map((location) => ({ location })),
  cwd,
  subject,
});

export const isGraphQL = (name: string): boolean => GRAPHQL_FILE.test(name);

export const mayBeGlob = (location: string): boolean => /[*?{[(]/.test(location);

export type Matched = Matches & { pointer: Pointer };

export interface Rules {
  /** Which files a folder, or a glob that ends in `*`, stands for. Any other glob means what it says. */
  isWanted?: (name: string) => boolean;
  heedsGitignore(pointer: Pointer): boolean;
}

/** The matches of each pointer that includes, without those that a `!pointer` or its own `ignore` leaves out. */
export function findFiles({ list, cwd }: Pointers, how: Rules, { findings, watch }: Observer): Matched[] {
  let included = list;
  const shared: Exclusions[] = [];
  if (list.some(({ location }) => location.startsWith('!'))) {
    const parts = partition(list, cwd, ({ location }) => location);
    included = parts.included;
    shared.push(new Exclusions(parts.excluded, cwd));
  }
  return included.map((pointer) => {
    const { location, settings } = pointer;
    const from = resolve(cwd, settings?.cwd ?? '');
    const own = settings?.ignore ? [new Exclusions(asList(settings.ignore), from)] : [];
    const isOpen = location.endsWith('*') || statsOf(resolve(from, location))?.isDirectory();
    const matches = search(location, {
      cwd: from,
      exclusions: [...shared, ...own],
      isWanted: isOpen ? (how.isWanted ?? isGraphQL) : undefined,
      heedsGitignore: how.heedsGitignore(pointer),
    });
    watch?.({ files: matches.files, folders: matches.folders, missing: matches.consulted });
    for (const [path, what] of matches.passedOver) {
      const cure = "Mend that, or leave it out with '!path'.";
      findings.warning(diagnosticOfFile(path, 'UNREADABLE', `This is passed over: it is ${what}.`, cure));
    }
    return { ...matches, pointer };
  });
}

export const isEmpty = ({ files, isAllExcluded }: Matches): boolean => files.length === 0 && !isAllExcluded;

export function misuse({ subject }: Pointers, message: string): Failure {
  return wrongUsage(subject ? `${subject}: ${message}` : message);
}

/** Of a pointer that matches nothing: whether that is all there is to it, since it is a glob. */
export const isIdleGlob = ({ location }: Pointer): boolean =>
  mayBeGlob(shownUrl(location)) && !hasOtherScheme(location);

/** `skipped` says what the search leaves out. */
export function nothingMatches(pointers: Pointers, pointer: Pointer, skipped = ''): Failure {
  const { location } = pointer;
  const [shown, extensions] = [shownUrl(location), listExtensions(GRAPHQL_EXTENSIONS)];
  if (statsOf(resolve(pointers.cwd, location)) && location !== '') {
    return misuse(pointers, `There is no ${extensions} file in ${shown}.${skipped}`);
  }
  if (isIdleGlob(pointer)) return misuse(pointers, `No file matches ${shown}.${skipped}`);
  return misuse(pointers, otherFormOf(location, pointers.cwd) ?? `There is no file or folder at "${shown}".`);
}

/** The files of several pointers together. */
export interface Found {
  /** Absolute, sorted, each once. */
  files: string[];
  /** For each pointer, the folder that its files' layout starts from. */
  bases: string[];
  /** Every folder in which a new file could match. */
  folders: string[];
  /** The folders and links that may hold a match and cannot be read. */
  unread: string[];
}

export const together = (all: readonly Matches[]): Found => ({
  files: [...new Set(all.flatMap(({ files }) => files))].sort(),
  bases: all.map(({ base }) => base),
  folders: all.flatMap(({ folders }) => folders),
  unread: all.flatMap(({ passedOver }) => passedOver.map(([path]) => path)),
});
