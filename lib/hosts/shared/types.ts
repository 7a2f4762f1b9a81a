// What both plugins hand to the generator of `gql-import types`.
import { isAbsolute } from 'node:path';
import type { Options } from '../../core/types.js';
import { isUrl } from '../../core/url.js';
import { nameFrom } from '../../files/names.js';
import type { Found } from '../../project/find.js';
import type { Findings } from '../../project/findings.js';
import { entriesFor, findSchema } from '../../project/schema.js';
import { type Declared, declare } from '../../typegen/declare.js';
import { scalarsOf } from '../../typegen/scalars.js';
import type { TypesOptions } from './types-options.js';

/** Paths and globs as from the current folder. An absolute root might hold what a glob would misread. */
export function fromRoot(root: string, paths: string | string[]): string[] {
  const way = nameFrom(process.cwd(), root) || '.';
  const place = (path: string) => (isAbsolute(path) || isUrl(path) ? path : `${way}/${path.replace(/^\.\//, '')}`);
  return [paths].flat().map((path) => (path.startsWith('!') ? `!${place(path.slice(1))}` : place(path)));
}

export type Paths = Pick<Found, 'files' | 'folders'>;

export interface Project {
  root: string;
  types: TypesOptions;
  options: Options;
  /** Hears of the schema's files and folders, even if there is a fault in them. */
  watch(found: Paths): void;
}

/** If the schema cannot be had, `findings` says why. */
export async function schemaOf({ root, types, options, watch }: Project, findings: Findings) {
  const source = { schemas: fromRoot(root, types.schema).map((location) => ({ location })), options };
  return entriesFor(findSchema(source, { addFound: watch }, 'options.types.schema'), source, findings);
}

export function declareIn(
  { root, types, options }: Project,
  files: Pick<Parameters<typeof declare>[0], 'schemas' | 'documents' | 'folders'>,
): Promise<Declared> {
  return declare({
    ...files,
    scalars: scalarsOf(Object.entries(types.scalars ?? {}).map(([scalar, type]) => ({ scalar, type, base: root }))),
    typename: types.typename ?? false,
    options: { ...options, onConflict: options.onConflict ?? 'first' },
  });
}
