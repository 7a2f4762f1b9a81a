// From the PATH arguments to files.
import { readdirSync, realpathSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { tell } from '../cli/report/terminal.js';
import { GRAPHQL_ENDINGS, GRAPHQL_FILE, listEndings } from '../core/endings.js';
import { shownUrl } from '../core/url.js';
import { Listing } from '../files/gitignore.js';
import { nameOf } from '../files/names.js';
import { statsOf, withSeparator } from '../files/paths.js';
import { reasonOf, wrongUsage } from './failure.js';

export { statsOf };

export interface Found {
  /** Absolute, sorted, each once. */
  files: string[];
  /** For each argument, the folder that its files' layout starts from. */
  bases: string[];
  /** Every folder in which a new file could match. */
  folders: string[];
}

const isGraphQL = (name: string): boolean => GRAPHQL_FILE.test(name);

/** Not a glob, because loading the matcher and running it takes longer than checking a thousand files. */
function searchFolder(base: string, isWanted = isGraphQL): Found {
  const listing = new Listing(isWanted);
  const files: string[] = [];
  const folders = [base];
  for (const folder of folders) {
    const prefix = withSeparator(folder);
    for (const entry of listing.sift(folder, readdirSync(folder, { withFileTypes: true }))) {
      const path = prefix + entry.name;
      const kind = entry.isSymbolicLink() ? statsOf(path) : entry;
      if (kind?.isFile() && isWanted(entry.name)) files.push(path);
      else if (kind?.isDirectory() && (kind === entry || !leadsBack(path, folder))) folders.push(path);
    }
  }
  return { files, bases: [base], folders };
}

/** Whether following a link would come to `folder`, or a folder on the way to it, again. */
function leadsBack(link: string, folder: string): boolean {
  const target = withSeparator(realpathSync.native(link));
  if (withSeparator(realpathSync.native(folder)).startsWith(target)) return true;
  return dirname(folder) !== folder && leadsBack(link, dirname(folder));
}

function searchGlob(pattern: string): Found {
  const { Glob }: typeof import('../files/glob.js') = require('../files/glob.js');
  const glob = new Glob(pattern, '.');
  // `src/**` means the GraphQL files there, while `*.txt` means what it says.
  const isWanted = pattern.endsWith('*') ? isGraphQL : () => true;
  const listing = new Listing(isWanted);
  const files = glob.filesSync({
    sift: (folder, entries) => listing.sift(folder, entries),
    onUnreadable: (folder, error) => tell(`warning: ${pattern} passes over ${nameOf(folder)}: ${reasonOf(error)}.`),
  });
  return { files: files.filter(isWanted), bases: [glob.base], folders: [glob.base, ...listing.folders] };
}

function search(argument: string): Found {
  const path = resolve(argument);
  const stats = argument === '' ? undefined : statsOf(path);
  if (!stats) return searchGlob(argument);
  return stats.isDirectory() ? searchFolder(path) : { files: [path], bases: [dirname(path)], folders: [dirname(path)] };
}

function nothingMatches(given: string): Error {
  const argument = shownUrl(given);
  const skipped = 'Folders and globs skip node_modules and what .gitignore lists.';
  const endings = listEndings(GRAPHQL_ENDINGS);
  if (statsOf(argument)) return wrongUsage(`There is no ${endings} file in ${argument}. ${skipped}`);
  if (/[*?{[(]/.test(argument)) return wrongUsage(`No file matches ${argument}. ${skipped}`);
  return wrongUsage(`There is no file or folder at "${argument}".`);
}

/** The arguments that include, and a test of a file against those that start with `!`. */
function readArguments(paths: string[]): { included: string[]; isKept: (file: string) => boolean } {
  if (!paths.some((path) => path.startsWith('!'))) return { included: paths, isKept: () => true };
  const { Exclusions, partition }: typeof import('../files/exclusions.js') = require('../files/exclusions.js');
  const { included, excluded } = partition(paths, '.');
  const exclusions = new Exclusions(excluded, '.');
  return { included, isKept: (file) => !exclusions.hasFile(file) };
}

/** An argument that matches nothing is an error, unless `mayBeEmpty`. */
export function findFiles(paths: string[], mayBeEmpty = false): Found {
  const { included, isKept } = readArguments(paths);
  const results = included.map((argument) => {
    const found = search(argument);
    if (found.files.length === 0 && !mayBeEmpty) throw nothingMatches(argument);
    return found;
  });
  const files = [...new Set(results.flatMap(({ files }) => files))].filter(isKept).sort();
  if (files.length === 0 && paths.length > 0 && !mayBeEmpty) {
    throw wrongUsage(
      'The paths that start with "!" leave no file. Name a file, folder or glob that they do not cover.',
    );
  }
  return { files, bases: results.flatMap(({ bases }) => bases), folders: results.flatMap(({ folders }) => folders) };
}

/** The code that an app ships, in the folders among `paths`. */
export function findCode(paths: string[]): string[] {
  // Only `persist` pays for loading this.
  const { CODE_FILE, UNSHIPPED_FILE }: typeof import('../files/code.js') = require('../files/code.js');
  const isShipped = (name: string): boolean => CODE_FILE.test(name) && !UNSHIPPED_FILE.test(name);
  const { included, isKept } = readArguments(paths);
  const folders = included.filter((path) => statsOf(path)?.isDirectory());
  return [...new Set(folders.flatMap((folder) => searchFolder(resolve(folder), isShipped).files))]
    .filter(isKept)
    .sort();
}
