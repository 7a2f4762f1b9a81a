// What both plugins hand to the generator of `gql-import types`.
import type { Host } from '../../core/run.js';
import type { Options } from '../../core/types.js';
import { type Observer, pointersTo } from '../../project/pointers.js';
import { schemaParts } from '../../project/schema.js';
import { type Declared, declare } from '../../typegen/declare.js';
import { scalarsOf } from '../../typegen/scalars.js';
import type { TypesOptions } from './types-options.js';

export interface HostProject {
  root: string;
  types: TypesOptions;
  options: Options;
  host: Host;
}

/** If the schema cannot be had, there is no result, and the findings say why. */
export async function declareIn(
  { root, types, options, host }: HostProject,
  files: { documents: string[]; folders: string[] },
  observer: Observer,
): Promise<Declared | undefined> {
  const schema = await schemaParts(pointersTo(types.schema, root, 'options.types.schema'), options, observer);
  if (schema.length === 0) return undefined;
  const mappings = Object.entries(types.scalars ?? {}).map(([scalar, type]) => ({ scalar, type, base: root }));
  const settled = { ...options, onConflict: options.onConflict ?? 'first' };
  return declare(
    { ...files, schema, scalars: scalarsOf(mappings), typename: types.typename ?? false, options: settled, host },
    observer,
  );
}
