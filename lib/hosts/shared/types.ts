// What both plugins hand to the generator of `gql-import types`.
import { detailsOf } from '../../core/errors.js';
import type { Outcome } from '../../core/outcome.js';
import type { Host } from '../../core/run.js';
import type { Diagnostic, Options } from '../../core/types.js';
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
  const { typename = false, deprecated, ignoreRules } = types;
  const validation = { deprecated, ignoreRules };
  return declare(
    { ...files, schema, scalars: scalarsOf(mappings), typename, validation, options: settled, host },
    observer,
  );
}

/** The warnings that only the schema could tell. A document's module reports the others. */
export const validationWarnings = (outcome: Outcome | undefined): Diagnostic[] =>
  outcome?.warnings.filter((warning) => detailsOf(warning).rule) ?? [];
