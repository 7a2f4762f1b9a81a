// Asks the core what TypeScript would not find of the things that generated files name.
import { dirname, join } from 'node:path';
import { diagnosticOf } from '../core/errors.js';
import { ask } from '../core/jobs.js';
import type { Referrer, ScalarTypes } from '../core/protocol.js';
import type { Diagnostic } from '../core/types.js';
import { isFile, realPath, statsOf } from '../files/paths.js';
import { search } from '../files/search.js';
import { wrongUsage } from '../project/failure.js';
import type { Declaring } from './job.js';

export function referrer(file: string, scalars: ScalarTypes, needsGraphql = true): Referrer {
  const types = Object.entries(scalars).flatMap(([scalar, { input, output }]) =>
    [...new Set([input, output])].map((type): [string, string] => [scalar, type]),
  );
  return { file, needsGraphql, types };
}

const foldersAbove = (path: string): string[] =>
  dirname(path) === path ? [] : [dirname(path), ...foldersAbove(dirname(path))];

const filesIn = (folders: string[], wanted: RegExp): string[] =>
  [...new Set(folders)]
    .filter((folder) => statsOf(folder)?.isDirectory())
    .flatMap((folder) => search(folder, { cwd: '', isWanted: (name) => wanted.test(name) }).files);

/** The files that may declare a global, in groups from the likeliest to the costliest. */
function* declaringFiles(root: string, referrers: Referrer[]): Generator<string[]> {
  const above = referrers.map(({ file }) => foldersAbove(file));
  const installed = [...new Set(above.flat())].map((folder) => join(folder, 'node_modules'));
  const compilers = installed.map((folder) => join(folder, 'typescript')).filter(statsOf);
  // TypeScript 7 has its library in a package for each platform.
  const libraries = compilers.flatMap((folder) => [join(folder, 'lib'), join(realPath(folder), '../@typescript')]);
  yield filesIn(libraries, /^lib\..*d\.ts$/);
  const packages = above.flatMap((folders) => folders.find((folder) => isFile(join(folder, 'package.json'))) ?? []);
  yield filesIn([root, ...packages], /\.([cm]?ts|tsx)$/);
  const typesPackages = installed.map((folder) => join(folder, '@types'));
  yield filesIn(typesPackages, /\.d\.[cm]?ts$/);
}

/** A mapping that is no TypeScript type is wrong usage. */
export function checkReferences({ root, options: { tsconfig } }: Declaring, referrers: Referrer[]): Diagnostic[] {
  let reply = ask('checkReferences', referrers, [], { tsconfig });
  for (const [scalar, reason] of reply.unparsed) {
    throw wrongUsage(`The scalar ${scalar} is mapped to something that is not a TypeScript type. ${reason}.`);
  }
  const files: string[][] = [];
  for (const group of reply.seeksGlobals ? declaringFiles(root, referrers) : []) {
    files.push(group);
    reply = ask('checkReferences', referrers, files.flat(), { tsconfig });
    if (!reply.seeksGlobals) break;
  }
  return reply.warnings.map(diagnosticOf);
}
