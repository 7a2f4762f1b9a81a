// Reads a transfer (src/protocol/transfer has the layout) into one outcome per entry.
import type { DefinitionNode, DocumentNode } from 'graphql';
import type { Transfer } from '../native/types.js';
import { makeDocument } from '../tree/decode.js';
import { diagnosticOf, GraphQLImportError } from './errors.js';
import type { Foreign } from './foreign.js';
import { Header, Pool } from './pool.js';
import type { Generated, Inputs, Sent } from './protocol.js';
import type { Diagnostic, Options } from './types.js';

/** The error of a job that sent outlines, when definitions must be compared or rewritten. */
export const NEEDS_TREES = Symbol('needs trees');

/** An operation or a fragment with just the fragments that it needs, as in src/emit/reach.rs. */
export interface Reach {
  /** Empty for an anonymous operation. */
  name: string;
  isOperation: boolean;
  /** Whether it is written in the entry itself. */
  isOwn: boolean;
  /** Its index in the expansion, and then those of its fragments. */
  definitions: number[];
  /** Whether one of those spreads a fragment that the expansion lacks. */
  isIncomplete: boolean;
}

interface Report {
  entry: number;
  /** A number stands for what a resolver threw, and `null` for `NEEDS_TREES`. */
  errors: (Sent | number | null)[];
  warnings: Sent[];
  missing: string[];
  reaches: Reach[];
  unprintable: Sent | null;
  /** A place among the pool's strings. */
  declarations: number | null;
}

interface Notes {
  /** Those of all entries together, without their GraphQL files. */
  inputs: Inputs | null;
  usesHost: boolean;
  generated?: Generated;
  reports: Report[];
}

/** In place of the file of an entry that could not be read. */
const UNREAD = 0xffffffff;
const NO_NOTES: Notes = { inputs: null, usesHost: false, reports: [] };
const NONE: readonly never[] = Object.freeze([]);

/** All that is known of one entry's expansion, whether or not it failed. */
export class Outcome {
  /** What to throw: `GraphQLImportError`s and whatever the resolver threw. The first is the one to show. */
  readonly errors: readonly unknown[] = NONE;
  readonly warnings: Diagnostic[] = [];
  /** The other GraphQL files. */
  readonly dependencies: string[];
  /** The word after this entry's record. */
  readonly end: number;
  readonly #pool: Pool;
  readonly #file: number;
  /** The words from `#first` up to `#stop` say where its definitions are. */
  readonly #first: number;
  readonly #stop: number;
  readonly #notes: Notes;
  readonly #report: Report | undefined;

  constructor(pool: Pool, at: number, notes: Notes, report: Report | undefined, foreign: Foreign | undefined) {
    this.#pool = pool;
    this.#notes = notes;
    this.#report = report;
    const { words } = pool;
    this.#file = words[at];
    this.#first = at + 2;
    this.#stop = this.#first + words[at + 1];
    const counted = this.#stop;
    this.dependencies = new Array(words[counted]);
    for (let i = 0; i < words[counted]; i++) this.dependencies[i] = pool.path(words[counted + 1 + i]);
    this.end = counted + 1 + words[counted];
    if (!report) return;
    this.warnings = report.warnings.map(diagnosticOf);
    const sought = report.errors.length > 0 ? this.dependencies.concat(report.missing) : [];
    this.errors = report.errors.map((error) => {
      if (typeof error === 'number') return foreign?.thrown[error];
      return error === null ? NEEDS_TREES : this.#error(error, sought);
    });
  }

  #error(details: Sent, dependencies: string[]): GraphQLImportError {
    return new GraphQLImportError(diagnosticOf(details), dependencies, () => this.allInputs());
  }

  /** In a batch, all but the GraphQL files are those of every entry together. */
  get inputs(): Inputs {
    if (this.#notes.inputs) return Outcome.inputsOfAll([this]);
    return { files: this.dependencies, missing: [], links: [], folders: [] };
  }

  /** Whether other settings of the call's host could have led an import elsewhere. */
  get usesHost(): boolean {
    return this.#notes.usesHost;
  }

  /** Takes what the outcomes of one call share only once, where asking each would take it thousands of times. */
  static inputsOfAll(outcomes: readonly Outcome[]): Inputs {
    const shared = [...new Set(outcomes.map((outcome) => outcome.#notes.inputs))];
    const all = (kind: keyof Inputs) => shared.flatMap((inputs) => inputs?.[kind] ?? []);
    const files = new Set([...outcomes.flatMap(({ dependencies }) => dependencies), ...all('files')]);
    const missing = all('missing');
    // A file that a resolver supplied need not be on disk.
    for (const path of missing) files.delete(path);
    return { files: [...files], missing, links: all('links'), folders: all('folders') };
  }

  /** `inputs` and the entry as one list. */
  allInputs(): string[] {
    const entry = this.#file === UNREAD ? [] : [this.#pool.path(this.#file)];
    return [...new Set([...entry, ...Object.values(this.inputs).flat()])];
  }

  /** False for an entry that could not be read, and for a file of the schema that a job has passed over. */
  get isRead(): boolean {
    return this.#file !== UNREAD;
  }

  /** Those that `task.reaches` asked for, operations first. */
  get reaches(): readonly Reach[] {
    return this.#report?.reaches ?? NONE;
  }

  /** TypeScript for the entry, if the job `types` asked for it and there is no error. Empty if its file holds it already. */
  get declarations(): string | undefined {
    const place = this.#report?.declarations;
    return place == null ? undefined : this.#pool.string(place);
  }

  /** What the job `types` has made for all the entries of the call together. */
  get generated(): Generated | undefined {
    return this.#notes.generated;
  }

  /** False if the text is too long for a string, so that asking for it throws. */
  get isPrinted(): boolean {
    return !this.#report?.unprintable;
  }

  /** Builds the nodes; call it once. A tree that the task did not ask for is `undefined`. */
  trees(): (DefinitionNode | undefined)[] {
    const pool = this.#pool;
    const first = this.#first;
    const nodes = new Array(this.#stop - first);
    for (let i = 0; i < nodes.length; i++) nodes[i] = pool.definition(pool.words[first + i]);
    return nodes;
  }

  /** `trees`, for a task that asked for all. */
  definitions(): DefinitionNode[] {
    return this.trees() as DefinitionNode[];
  }

  document(): DocumentNode {
    return makeDocument(this.definitions(), this.#pool.source(this.#file));
  }

  #checkPrinted(): void {
    if (this.#report?.unprintable) throw this.#error(this.#report.unprintable, this.dependencies);
  }

  text(): string {
    this.#checkPrinted();
    return this.#pool.text(this.#first, this.#stop);
  }

  /** The text of the definition at `index`, in the form that `task.text` names. */
  definitionText(index: number): string {
    this.#checkPrinted();
    return this.#pool.definitionText(this.#pool.words[this.#first + index]);
  }

  /** Throws the first error, else hands each warning to `onWarning`. */
  settle(options: Options): this {
    if (this.errors.length > 0) throw this.errors[0];
    if (options.onWarning) for (const warning of this.warnings) options.onWarning(warning);
    return this;
  }
}

export function readOutcomes(transfer: Transfer, options: Options, foreign?: Foreign): Outcome[] {
  const pool = new Pool(transfer, options, foreign);
  const json = pool.notes();
  const notes: Notes = json === '' ? NO_NOTES : JSON.parse(json);
  const { reports } = notes;
  const outcomes: Outcome[] = new Array(pool.words[Header.EntryCount]);
  let at = pool.words[Header.EntriesAt];
  let reported = 0;
  for (let entry = 0; entry < outcomes.length; entry++) {
    const report = reported < reports.length && reports[reported].entry === entry ? reports[reported++] : undefined;
    outcomes[entry] = new Outcome(pool, at, notes, report, foreign);
    at = outcomes[entry].end;
  }
  return outcomes;
}
