// The forms of pointer that graphql-config's loaders take, and the command does not.
import { dirname, join, resolve } from 'node:path';
import { shownUrl } from '../core/url.js';
import { nameOf, statsOf } from '../files/paths.js';

/** One letter before a colon is a drive, and digits after it are a port. */
export const hasOtherScheme = (location: string): boolean => /^(?!https?:)[a-z][\w+.-]+:(?!\d+(\/|$))/i.test(location);

function installedAt(folder: string, name: string): string | undefined {
  if (statsOf(join(folder, 'node_modules', name))) return join(folder, 'node_modules');
  return dirname(folder) === folder ? undefined : installedAt(dirname(folder), name);
}

/** For a pointer that names no file: which of those forms it has, and the cure. */
export function otherFormOf(location: string, cwd: string): string | undefined {
  const shown = shownUrl(location);
  if (hasOtherScheme(location)) {
    const [scheme] = location.split(/(?<=:)/);
    return `Cannot use "${shown}": "${scheme}" pointers are not read. Save what it holds to a file, or give a schema a "loader".`;
  }
  const file = /^(.+)#[\w$]+$/.exec(shown)?.[1];
  if (file && statsOf(resolve(cwd, file))) {
    return `"${shown}" names an export, and only whole files are read. Write ${file}, which gives its templates, or else its schema, typeDefs or default export.`;
  }
  const name = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/.exec(location)?.[0];
  const modules = name && !statsOf(resolve(cwd, name)) && installedAt(resolve(cwd), name);
  if (!modules) return undefined;
  return `"${shown}" names a package, and only paths are read. Write a path, such as ${nameOf(join(modules, shown))}.`;
}
