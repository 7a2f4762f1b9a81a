// Where the declaration of each document goes, and the schema file that it imports.
import { lstatSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { attempt } from '../core/attempt.js';
import { grouped } from '../core/lists.js';
import { memoized } from '../core/memo.js';
import { byFolder, fileNameOf, isWithin, realPath, statsOf, withSeparator } from '../files/paths.js';
import type { Declaring } from './job.js';

export interface Place {
  document: string;
  /** The declaration is named after this path. */
  module: string;
  /** The folder of the schema file. */
  home: string;
  /** The other paths at which links make the same declaration appear. */
  others: string[];
}

/**
 * The home of a document is the outermost folder around it inside its package, such as `src`, so that what ships the
 * declarations ships the schema file too. It does not depend on which documents a run sees. An import never leaves a
 * linked folder, since `..` would mean two things there.
 */
function homeFinder(root: string): (folder: string) => string {
  const isTop = memoized(
    (folder) =>
      isWithin(folder, root) ||
      dirname(folder) === folder ||
      ['package.json', 'tsconfig.json'].some((name) => statsOf(join(folder, name))),
  );
  const isLink = (folder: string) => attempt(() => lstatSync(folder).isSymbolicLink());
  const homeOf: (folder: string) => string = memoized((folder) =>
    isTop(folder) || isTop(dirname(folder)) || isLink(folder) ? folder : homeOf(dirname(folder)),
  );
  return homeOf;
}

/** Paths that lead to one folder would each write their own imports into one declaration, so the real one is taken. */
function beside(documents: string[], root: string): Place[] {
  const [homeOf, realFolder] = [byFolder(homeFinder(root)), byFolder((folder) => withSeparator(realPath(folder)))];
  const byRealPath = grouped(documents, (document) => realFolder(document) + fileNameOf(document));
  return [...byRealPath].map(([real, paths]) => {
    const document = paths.includes(real) ? real : paths[0];
    const others = paths.filter((path) => path !== document);
    if (others.length === 0) return { document, module: document, home: homeOf(document), others };
    const waysUp = paths.map((path) => relative(dirname(path), homeOf(path)));
    return { document, module: document, home: resolve(dirname(document), waysUp.sort()[0]), others };
  });
}

export function placesOf({ root, documents, built, types }: Declaring): Place[] {
  if (built) {
    return documents.map((document, at) => ({ document, module: built.modules[at], home: built.folder, others: [] }));
  }
  if (types.outDir === undefined) return beside(documents, root);
  const home = resolve(root, types.outDir);
  const mirrored = documents
    .filter((document) => isWithin(root, document))
    .map((document) => ({ document, module: join(home, relative(root, document)), home, others: [] }));
  // `rootDirs` cannot lead to the types of a file outside the root.
  const outside = documents.filter((document) => !isWithin(root, document));
  return [...mirrored, ...beside(outside, root)];
}
