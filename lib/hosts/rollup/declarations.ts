// tsdown bundles declarations with the plugins that bundle the code. There an import of a GraphQL file must lead to
// its declaration, and not to its module.
import { readFileSync } from 'node:fs';
import { ANY_EXTENSION, GRAPHQL_FILE } from '../../core/extensions.js';
import { isFile, nameOf } from '../../files/paths.js';
import { namesFor } from '../../typegen/names.js';
import type { Context } from './hooks.js';

const DECLARATION = /\.d\.[cm]?ts$/;

/** tsdown knows a declaration only by this name, so it also stands for `x.d.graphql.ts`. */
export const DECLARATION_ID = new RegExp(`\\.${ANY_EXTENSION}\\.d\\.ts$`, 'i');

export const isImportOfTypes = (id: string, importer: string): boolean =>
  DECLARATION.test(importer) && GRAPHQL_FILE.test(id);

export async function resolveDeclaration(
  context: Pick<Context, 'resolve'> & { warn(message: string): void },
  id: string,
  importer: string,
): Promise<string | null> {
  const module = await context.resolve(id, importer.replace(DECLARATION, '.js'));
  if (!module || module.external) return null;
  const { plain, arbitrary } = namesFor(module.id);
  if (isFile(plain) || isFile(arbitrary)) return plain;
  context.warn(`${nameOf(module.id)} has no declaration beside it to bundle. Run "gql-import types" first.`);
  return null;
}

export function loadDeclaration(id: string): string | null {
  const { arbitrary } = namesFor(id.replace(DECLARATION, ''));
  return !isFile(id) && isFile(arbitrary) ? readFileSync(arbitrary, 'utf8') : null;
}
