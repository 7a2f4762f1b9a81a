// The file of enums and input types that the declarations in a folder share.
import { basename, dirname, join, resolve } from 'node:path';
import { attempt } from '../core/attempt.js';
import { hashOf } from '../core/hash.js';
import type { ScalarTypes } from '../core/protocol.js';
import { isUrl, shownUrl } from '../core/url.js';
import { nameFrom } from '../files/paths.js';
import { search } from '../files/search.js';
import type { Pointers } from '../project/pointers.js';
import { GENERATED_HEADER } from '../project/write.js';
import { DECLARATION, declarationsIn, readGenerated } from './files.js';

export const isSchemaFile = (path: string): boolean => /^schema-[\da-f]{8}\.graphql\.d\.ts$/.test(basename(path));

/**
 * The path by which it is imported. Two schemas, or two sets of scalars, may serve one folder, so the name tells them
 * apart. It does not follow the schema's content, or each edit would change every declaration.
 */
export function schemaModuleIn(home: string, { list, cwd }: Pointers, scalars: ScalarTypes): string {
  const sources = list.map(({ location, settings }) =>
    isUrl(location) ? shownUrl(location) : nameFrom(home, resolve(cwd, settings?.cwd ?? '', location)),
  );
  const mappings = Object.entries(scalars).map(([scalar, { input }]) => `${scalar}=${input}`);
  return join(home, `schema-${hashOf([...sources.sort(), ...mappings.sort()].join('\n'))}.graphql.js`);
}

export const schemaFileOf = (module: string): string => module.replace(/js$/, 'd.ts');

/** What an import of the file holds, in any declaration. */
export const stemOf = (file: string): string => basename(file).split('.')[0];

export const schemaFileText = (types: string): string =>
  `${GENERATED_HEADER}\n// The schema's enums and input types. The declarations of GraphQL files import them from here.\n\n${types}`;

/** A file beside `path` with this text, which a run wrote that named the same schema in another way. */
export const twinOf = (path: string, text: string): string | undefined =>
  [path, ...declarationsIn([dirname(path)]).filter(isSchemaFile)].find((it) => readGenerated(it)?.text === text);

/** The schema file that a declaration imports, if any. */
export function importedBy(declaration: string): string[] {
  const literal = /^import type \* as \$schema from (".*");$/m.exec(readGenerated(declaration)?.text ?? '')?.[1];
  const path = literal && attempt(() => schemaFileOf(resolve(dirname(declaration), JSON.parse(literal))));
  return path && isSchemaFile(path) ? [path] : [];
}

/** Whether a declaration imports the file. Those of another run count too. */
export function isImported(path: string): boolean {
  const stem = stemOf(path);
  const { files, passedOver } = search(dirname(path), { cwd: '', isWanted: (name) => DECLARATION.test(name) });
  return passedOver.length > 0 || files.some((file) => !isSchemaFile(file) && readGenerated(file)?.text.includes(stem));
}
