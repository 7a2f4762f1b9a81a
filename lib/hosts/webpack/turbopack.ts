// Turbopack reads each dependency as a file, and fails on a link to a folder or on a path outside its root.
import { realpathSync } from 'node:fs';
import { dirname, sep } from 'node:path';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import type { Inputs } from '../../core/protocol.js';
import { isFile } from '../../files/paths.js';

const isIn = (folder: string, path: string): boolean =>
  `${path}${sep}`.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** The folder that this package is installed in, unless it is only linked there. */
export const INSTALLED_IN: string | undefined = /^(.*?)[\\/]node_modules[\\/]/.exec(__dirname)?.[1];

/** A loader is not told the root. It holds at least the app, its packages and its GraphQL files. */
function surelyInRoot(places: string[]): string {
  let folder = places[0];
  while (folder !== dirname(folder) && !places.every((path) => isIn(folder, path))) folder = dirname(folder);
  return folder;
}

function targetOf(link: string): string | undefined {
  try {
    return realpathSync.native(link);
  } catch {
    return undefined;
  }
}

/** In place of a link to a folder come the inputs behind it, spelled through the link. They change when it does. */
export function inputsForTurbopack(inputs: Inputs, app: string): Inputs {
  const root = surelyInRoot([app, INSTALLED_IN ?? app, ...inputs.files.filter((file) => GRAPHQL_FILE.test(file))]);
  const links = inputs.links.map((link) => ({ link, target: targetOf(link) }));
  const spelled = (paths: string[]) =>
    paths
      .flatMap((path) => [
        path,
        ...links.flatMap(({ link, target }) => (target && isIn(target, path) ? link + path.slice(target.length) : [])),
      ])
      .filter((path) => isIn(root, path));
  const dangling = links.filter(({ target }) => !target).map(({ link }) => link);
  return {
    files: spelled(inputs.files.filter(isFile)),
    missing: spelled([...inputs.missing, ...dangling]),
    links: [],
    folders: spelled(inputs.folders),
  };
}
