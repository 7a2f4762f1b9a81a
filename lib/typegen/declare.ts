// Brings the declarations of some documents up to date. The command and the plugins both come here.
import { rmSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Entry } from '../cli/entries.js';
import { diagnosticOf, GraphQLImportError } from '../core/errors.js';
import { ask, type Fallible } from '../core/jobs.js';
import { type Inputs, Outcome } from '../core/outcome.js';
import { runHere } from '../core/run.js';
import type { Options } from '../core/types.js';
import { statsOf } from '../project/find.js';
import { type Problem, problemWith } from '../project/findings.js';
import { writeWhole } from '../project/write.js';
import { namesFor, orphansIn, readDeclaration, withHeader } from './files.js';
import type { Scalars } from './scalars.js';

export interface Request {
  schemas: Entry[];
  documents: string[];
  /** For each document, the path by which its module is imported. Default: its own. */
  modules?: string[];
  /** Where to look for declarations whose source is gone. */
  folders: string[];
  scalars: Scalars;
  typename: boolean;
  options: Options;
  /** Report what would change, and change nothing. */
  isCheck?: boolean;
}

export interface Declared {
  schemas: Outcome[];
  documents: Map<string, Outcome>;
  /** All that was read, besides the entries. */
  inputs(): Inputs[];
  /** What is wrong with declaration files. */
  problems: Problem[];
  typed: number;
  changed: number;
}

class Changes {
  readonly problems: Problem[] = [];
  count = 0;

  constructor(private readonly isCheck: boolean) {}

  #make(path: string, state: string, change: () => void): void {
    if (this.isCheck) {
      this.problems.push(
        problemWith(path, 'OUT_OF_DATE', `This declaration ${state}. Run the command without --check.`),
      );
    } else {
      change();
      this.count++;
    }
  }

  write(path: string, text: string): void {
    const existing = readDeclaration(path);
    if (existing && !existing.source) {
      const what = 'This file was not written by gql-import, so it is kept. Delete it to have the types generated.';
      this.problems.push(problemWith(path, 'CONFLICT', what));
    } else if (existing?.text !== text) {
      this.#make(path, existing ? 'is out of date' : 'is missing', () => writeWhole(path, text));
    }
  }

  remove(path: string): void {
    if (readDeclaration(path)?.source) this.#make(path, 'is left over', () => rmSync(path, { force: true }));
  }
}

export async function declare(request: Request): Promise<Declared> {
  const { schemas, documents, modules = documents, typename } = request;
  // Under `strict` the core would fail a part of the schema that names a type of another part.
  const options = { ...request.options, strict: false };
  const types = { typename, scalars: modules.map((module) => request.scalars(dirname(module))) };
  const outcomes = await runHere({
    entries: [...schemas, ...documents],
    options,
    task: { noTree: true, noText: true, types },
  });
  // What a plugin's resolver throws comes back as it is.
  for (const error of outcomes.flatMap(({ errors }) => errors)) if (!(error instanceof GraphQLImportError)) throw error;
  const [areArbitrary, tsconfigs] = ask<[Fallible<boolean>[], Inputs]>({ arbitraryExtensions: modules }, [], options);

  const changes = new Changes(request.isCheck === true);
  const byDocument = new Map<string, Outcome>();
  const current = new Set<string>();
  for (const [index, document] of documents.entries()) {
    const outcome = outcomes[schemas.length + index];
    const isArbitrary = areArbitrary[index];
    byDocument.set(document, outcome);
    if (outcome.declarations === undefined) continue;
    if ('Err' in isArbitrary) {
      changes.problems.push(diagnosticOf(isArbitrary.Err));
      continue;
    }
    const { plain, arbitrary } = namesFor(modules[index]);
    // The types of a module `x.graphql.js` are looked for under the plain name alone.
    const takesArbitrary = isArbitrary.Ok && modules[index] === document && !statsOf(`${document}.js`);
    const [path, other] = takesArbitrary ? [arbitrary, plain] : [plain, arbitrary];
    changes.write(path, withHeader(path, document, outcome.declarations));
    changes.remove(other);
    current.add(path);
  }
  for (const orphan of orphansIn(request.folders, current)) changes.remove(orphan);

  const inputs = () => [Outcome.inputsOfAll(outcomes), tsconfigs];
  const { problems, count: changed } = changes;
  return {
    schemas: outcomes.slice(0, schemas.length),
    documents: byDocument,
    inputs,
    problems,
    typed: current.size,
    changed,
  };
}
