// What both plugins hand to the generator of `gql-import types`.
import { detailsOf } from '../../core/errors.js';
import type { Outcome } from '../../core/outcome.js';
import type { Host } from '../../core/run.js';
import type { Diagnostic, Options } from '../../core/types.js';
import { findFiles, nothingMatches, type Observer, pointersTo, together } from '../../project/pointers.js';
import { schemaParts } from '../../project/schema.js';
import { declare } from '../../typegen/declare.js';
import type { Declared } from '../../typegen/job.js';
import { mappingsIn, scalarsOf } from '../../typegen/scalars.js';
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
  const pointers = pointersTo(types.schema, root, 'options.types.schema');
  const schema = await schemaParts(pointers, options, observer);
  if (schema.length === 0) return undefined;
  const scalars = scalarsOf(mappingsIn(types.scalars, root), (path) => observer.watch?.({ missing: [path] }));
  const settled = { ...options, onConflict: options.onConflict ?? 'first' };
  const validation = { deprecated: types.deprecated, ignoreRules: types.ignoreRules };
  return declare({ ...files, root, pointers, schema, scalars, types, validation, options: settled, host }, observer);
}

/** Types every file of `types.documents`, imported yet or not. Their errors go into the findings. */
export async function declareAll(
  project: HostProject,
  observer: Observer,
  isIncluded: (file: string) => boolean = () => true,
): Promise<Declared | undefined> {
  const { root, types } = project;
  const pointers = pointersTo(types.documents ?? '.', root);
  const matched = findFiles(pointers, { heedsGitignore: () => true }, observer);
  const { files, folders } = together(matched);
  const isMisspelt = types.documents !== undefined && files.length === 0;
  // What such a path has left behind is removed first. A module is never emptied for it.
  const declared =
    isMisspelt && types.outFile
      ? undefined
      : await declareIn(project, { documents: files.filter((file) => isIncluded(file)), folders }, observer);
  if (isMisspelt) throw nothingMatches(pointers, matched[0]?.pointer ?? pointers.list[0]);
  observer.findings.take([...(declared?.documents.values() ?? [])]);
  return declared;
}

/** The warnings that only the schema could tell. A document's module reports the others. */
export const validationWarnings = (outcome: Outcome | undefined): Diagnostic[] =>
  outcome?.warnings.filter((warning) => detailsOf(warning).rule) ?? [];

/** All that the plugin must tell itself. With `outFile`, no document need become a module of the build. */
export function warningsOf(declared: Declared | undefined, { outFile }: TypesOptions): Diagnostic[] {
  const outcomes = [...(declared?.documents.values() ?? [])];
  return [...(declared?.warnings ?? []), ...outcomes.flatMap(outFile ? (it) => it.warnings : validationWarnings)];
}
