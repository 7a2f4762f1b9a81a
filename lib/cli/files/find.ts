// From the PATH arguments to files.
import { realpathSync, type Stats, statSync } from 'node:fs';
import { dirname, resolve, sep } from 'node:path';
import { wrongUsage } from '../failure.js';
import { Listing, withSeparator } from './listing.js';

export interface Found {
  /** Absolute, sorted, each once. */
  files: string[];
  /** For each argument, the folder that its files' layout starts from. */
  bases: string[];
  /** Every folder in which a new file could match. */
  folders: string[];
}

const isGraphQL = (name: string): boolean => /\.(graphqls?|gql)$/i.test(name);

/** Follows links. A path that cannot be looked at is not there. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Not a glob, because loading the matcher and running it takes longer than checking a thousand files. */
function searchFolder(base: string): Found {
  const listing = new Listing(isGraphQL);
  const files: string[] = [];
  const folders = [base];
  for (const folder of folders) {
    const prefix = withSeparator(folder);
    for (const entry of listing.list(folder)) {
      const path = prefix + entry.name;
      const kind = entry.isSymbolicLink() ? statsOf(path) : entry;
      if (kind?.isFile() && isGraphQL(entry.name)) files.push(path);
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

function searchGlob(argument: string): Found {
  const { globSync, isDynamicPattern }: typeof import('tinyglobby') = require('tinyglobby');
  const pattern = argument.replaceAll(sep, '/');
  const segments = pattern.split('/');
  const firstOpen = segments.findIndex((segment) => isDynamicPattern(segment));
  const fixed = segments.slice(0, firstOpen < 0 ? -1 : firstOpen);
  const base = resolve(fixed.map((segment) => `${segment}/`).join(''));
  // `src/**` means the GraphQL files there, while `*.txt` means what it says.
  const isWanted = pattern.endsWith('*') ? isGraphQL : () => true;
  const listing = new Listing(isWanted);
  const matches = globSync(segments.slice(fixed.length).join('/'), {
    cwd: base,
    absolute: true,
    expandDirectories: false,
    fs: { readdirSync: ((folder: string) => listing.list(resolve(folder))) as never },
  });
  const files = matches.map((file) => resolve(file)).filter(isWanted);
  return { files, bases: [base], folders: [base, ...listing.folders] };
}

function search(argument: string): Found {
  const path = resolve(argument);
  const stats = argument === '' ? undefined : statsOf(path);
  if (!stats) return searchGlob(argument);
  return stats.isDirectory() ? searchFolder(path) : { files: [path], bases: [dirname(path)], folders: [dirname(path)] };
}

function nothingMatches(argument: string): Error {
  const skipped = 'Folders and globs skip node_modules and what .gitignore lists.';
  if (statsOf(argument)) return wrongUsage(`There is no .graphql, .graphqls or .gql file in ${argument}. ${skipped}`);
  if (/[*?{[(]/.test(argument)) return wrongUsage(`No file matches ${argument}. ${skipped}`);
  return wrongUsage(`There is no file or folder at "${argument}".`);
}

/** An argument that matches nothing is an error, unless `mayBeEmpty`. */
export function findFiles(paths: string[], mayBeEmpty = false): Found {
  const results = paths.map((argument) => {
    const found = search(argument);
    if (found.files.length === 0 && !mayBeEmpty) throw nothingMatches(argument);
    return found;
  });
  return {
    files: [...new Set(results.flatMap(({ files }) => files))].sort(),
    bases: results.flatMap(({ bases }) => bases),
    folders: results.flatMap(({ folders }) => folders),
  };
}
