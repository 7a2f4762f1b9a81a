// What the command and the plugins ask of the generator, and its one call into the core.
import { diagnosticOf, GraphQLImportError } from '../core/errors.js';
import { Outcome } from '../core/outcome.js';
import type { Generated, TypesJob, ValidationOptions } from '../core/protocol.js';
import { type Host, runHere } from '../core/run.js';
import type { Diagnostic, Options } from '../core/types.js';
import type { Entry } from '../project/index.js';
import type { Observer, Pointers } from '../project/pointers.js';
import type { GeneratorOptions } from '../project/types-options.js';
import type { Scalars } from './scalars.js';

export interface Declaring {
  /** The folder that `types.outDir` mirrors, and that it and `types.outFile` start from. */
  root: string;
  /** How the user named the schema, and the parts that this came to. */
  pointers: Pointers;
  schema: Entry[];
  documents: string[];
  /** For `expand --out-dir`: that folder, and the path under it by which each document's module is imported. */
  built?: { folder: string; modules: string[] };
  /** Where to look for declarations whose source is gone. */
  folders: string[];
  scalars: Scalars;
  types: Omit<GeneratorOptions, 'scalars'>;
  validation: ValidationOptions;
  options: Options;
  host?: Host;
  /** Report what would change, and change nothing. */
  isCheck?: boolean;
}

export interface Declared {
  /** Their errors and warnings are the caller's to report. */
  documents: Map<string, Outcome>;
  /** So are these, which tell of types that are not what the user meant. */
  warnings: Diagnostic[];
  typed: number;
  changed: number;
}

/** Tells `observer` of what is wrong with the schema, and of all that was read. */
export async function runTypes(
  { schema, documents, types, validation, options, host }: Declaring,
  target: TypesJob['target'],
  { findings, watch }: Observer,
): Promise<Pick<Declared, 'documents' | 'warnings'> & Omit<Generated, 'warnings'>> {
  const { typename = false, strictScalars = false } = types;
  const outcomes = await runHere({
    entries: [...schema, ...documents],
    options,
    host,
    job: { types: { typename, strictScalars, validation, target } },
    task: { noTree: true, noText: true, schemaParts: schema.length },
  });
  // What a plugin's resolver throws comes back as it is.
  for (const error of outcomes.flatMap(({ errors }) => errors)) if (!(error instanceof GraphQLImportError)) throw error;
  findings.take(outcomes.slice(0, schema.length));
  watch?.(Outcome.inputsOfAll(outcomes));
  const generated = outcomes[0].generated as Generated;
  return {
    ...generated,
    documents: new Map(documents.map((document, index) => [document, outcomes[schema.length + index]])),
    warnings: generated.warnings.map(diagnosticOf),
  };
}
