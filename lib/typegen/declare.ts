// Brings the declarations of some documents up to date. The command and the plugins both come here.
import { readFileSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { diagnosticOf, GraphQLImportError } from '../core/errors.js';
import { ask } from '../core/jobs.js';
import { Outcome } from '../core/outcome.js';
import type { ValidationOptions } from '../core/protocol.js';
import { type Host, runHere } from '../core/run.js';
import type { Options } from '../core/types.js';
import { isFile, statsOf } from '../files/paths.js';
import { diagnosticOfFile, type Findings } from '../project/findings.js';
import type { Entry } from '../project/index.js';
import type { Observer } from '../project/pointers.js';
import { writeWhole } from '../project/write.js';
import { namesFor, orphansIn, readDeclaration, withHeader } from './files.js';
import type { Scalars } from './scalars.js';

export interface Declaring {
  /** The parts of the schema. */
  schema: Entry[];
  documents: string[];
  /** For each document, the path by which its module is imported. Default: its own. */
  modules?: string[];
  /** Where to look for declarations whose source is gone. */
  folders: string[];
  scalars: Scalars;
  typename: boolean;
  validation: ValidationOptions;
  options: Options;
  host?: Host;
  /** Report what would change, and change nothing. */
  isCheck?: boolean;
}

export interface Declared {
  /** Their errors and warnings are the caller's to report. */
  documents: Map<string, Outcome>;
  typed: number;
  changed: number;
}

class Changes {
  count = 0;

  constructor(
    private readonly isCheck: boolean,
    private readonly findings: Findings,
  ) {}

  #make(path: string, state: string, change: () => void): void {
    if (this.isCheck) {
      this.findings.error(
        diagnosticOfFile(path, 'OUT_OF_DATE', `This declaration ${state}. Run the command without --check.`),
      );
    } else {
      change();
      this.count++;
    }
  }

  write(path: string, text: string): void {
    if (isFile(path) && readFileSync(path, 'utf8') === text) return;
    const existing = readDeclaration(path);
    if (existing && !existing.source) {
      const what = 'This file was not written by gql-import, so it is kept. Delete it to have the types generated.';
      this.findings.error(diagnosticOfFile(path, 'CONFLICT', what));
    } else if (existing?.text !== text) {
      this.#make(path, existing ? 'is out of date' : 'is missing', () => writeWhole(path, text));
    }
  }

  remove(path: string): void {
    if (readDeclaration(path)?.source) this.#make(path, 'is left over', () => rmSync(path, { force: true }));
  }
}

/** Tells `observer` of what is wrong with the schema, a tsconfig or a declaration file, and of all that was read. */
export async function declare(declaring: Declaring, { findings, watch }: Observer): Promise<Declared> {
  const { schema, documents, modules = documents, typename, validation, options } = declaring;
  const outcomes = await runHere({
    entries: [...schema, ...documents],
    options,
    host: declaring.host,
    job: { types: { typename, validation, scalars: modules.map((module) => declaring.scalars(dirname(module))) } },
    task: { noTree: true, noText: true, schemaParts: schema.length },
  });
  // What a plugin's resolver throws comes back as it is.
  for (const error of outcomes.flatMap(({ errors }) => errors)) if (!(error instanceof GraphQLImportError)) throw error;
  findings.take(outcomes.slice(0, schema.length));
  const tsconfigs = ask('arbitraryExtensions', modules, [], options);
  for (const error of tsconfigs.errors) findings.error(diagnosticOf(error));
  for (const warning of tsconfigs.warnings) findings.warning(diagnosticOf(warning));
  watch?.(Outcome.inputsOfAll(outcomes));
  watch?.(tsconfigs.inputs);

  const changes = new Changes(declaring.isCheck === true, findings);
  const byDocument = new Map<string, Outcome>();
  const current = new Set<string>();
  for (const [index, document] of documents.entries()) {
    const outcome = outcomes[schema.length + index];
    const isArbitrary = tsconfigs.allowed[index];
    byDocument.set(document, outcome);
    if (outcome.declarations === undefined || isArbitrary === null) continue;
    const { plain, arbitrary } = namesFor(modules[index]);
    // The types of a module `x.graphql.js` are looked for under the plain name alone.
    const takesArbitrary = isArbitrary && modules[index] === document && !statsOf(`${document}.js`);
    const [path, other] = takesArbitrary ? [arbitrary, plain] : [plain, arbitrary];
    changes.write(path, withHeader(path, document, outcome.declarations));
    changes.remove(other);
    current.add(path);
  }
  for (const orphan of orphansIn(declaring.folders, current)) changes.remove(orphan);

  return { documents: byDocument, typed: current.size, changed: changes.count };
}
