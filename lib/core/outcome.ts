// Reads a transfer (src/transfer has the layout) into one outcome per entry.
import type { DefinitionNode, DocumentNode, Source } from 'graphql';
import { native, type Transfer } from '../native/binding.js';
import { claimWords } from '../native/slab.js';
import { decodeDefinition, type FlatTree, makeDocument } from '../tree/decode.js';
import { type Dialect, dialectOf } from '../tree/dialect.js';
import { Word } from '../tree/format.js';
import { makeSource } from '../tree/location.js';
import { GraphQLImportError } from './errors.js';
import type { Foreign } from './foreign.js';
import type { Diagnostic, Options } from './types.js';

const enum Header {
  FileCount,
  EntryCount,
  EntriesAt,
  Handles,
}

const enum Slot {
  File,
  ForeignIndex,
  TextStart,
  TextEnd,
  Nodes,
}

const FIRST_FILE = 4;

/** The error of a job that sent outlines, when definitions must be compared or rewritten. */
export const NEEDS_TREES = Symbol('needs trees');

interface Report {
  entry: number;
  /** A number stands for what a resolver threw, and `null` for `NEEDS_TREES`. */
  errors: (Diagnostic | number | null)[];
  warnings: Diagnostic[];
  missing: string[];
  /** Set when the text is too long for a string. */
  unprintable?: Diagnostic;
  declarations?: string;
}

/** All that could change an expansion's result, besides its entry. Every path is absolute. */
export interface Inputs {
  /** The files that were read. */
  files: string[];
  /** Paths that were tried in vain. A folder may stand at one. */
  missing: string[];
  /** The symbolic links that were passed through. */
  links: string[];
  /** The folders that were listed for a glob. */
  folders: string[];
}

/** What the entries of one call share: files, definitions and printed text. */
class Pool {
  readonly words: Uint32Array;
  #tree: FlatTree | undefined;
  /** Only where several entries can hold one definition. */
  readonly #decoded: Map<number, DefinitionNode> | undefined;

  constructor(
    private readonly transfer: Transfer,
    private readonly noLocation: boolean,
    private readonly dialect: Dialect | undefined,
    private readonly foreign: Foreign | undefined,
  ) {
    this.words = typeof transfer[0] === 'number' ? claimWords(transfer[0]) : transfer[0];
    if (this.words[Header.EntryCount] > 1) this.#decoded = new Map();
  }

  path(file: number): string {
    return this.transfer[FIRST_FILE + 2 * file] as string;
  }

  #body(file: number): string {
    return this.transfer[FIRST_FILE + 2 * file + 1] as string;
  }

  #foreignDocument(file: number): DocumentNode | undefined {
    const handle = this.words[Header.Handles + file];
    return handle === 0 ? undefined : this.foreign?.documents[handle - 1];
  }

  #flatTree(): FlatTree {
    if (this.#tree) return this.#tree;
    let sources: Source[] | undefined;
    if (!this.noLocation) {
      sources = [];
      for (let file = 0; file < this.words[Header.FileCount]; file++) {
        sources.push(this.#foreignDocument(file)?.loc?.source ?? makeSource(this.#body(file), this.path(file)));
      }
    }
    this.#tree = { words: this.words, cooked: this.transfer[1], sources, dialect: this.dialect };
    return this.#tree;
  }

  source(file: number): Source | undefined {
    return this.#flatTree().sources?.[file];
  }

  definition(at: number): DefinitionNode {
    const file = this.words[at + Slot.File];
    const index = this.words[at + Slot.ForeignIndex];
    if (index !== 0) return (this.#foreignDocument(file) as DocumentNode).definitions[index - 1];
    let node = this.#decoded?.get(at);
    if (!node) {
      node = decodeDefinition(this.#flatTree(), this.#body(file), at + Slot.Nodes);
      this.#decoded?.set(at, node);
    }
    return node;
  }

  definitionText(at: number): string {
    return this.transfer[2].slice(this.words[at + Slot.TextStart], this.words[at + Slot.TextEnd]);
  }

  /** A definition as it stands in its file. */
  #written(at: number): string {
    const { words } = this;
    return this.#body(words[at + Slot.File]).slice(
      words[at + Slot.Nodes + Word.Start],
      words[at + Slot.Nodes + Word.End],
    );
  }

  /** The text of the definitions listed from word `first` up to `stop`. */
  text(first: number, stop: number): string {
    const { words } = this;
    if (!this.#decoded)
      return this.transfer[2] || native.print(Array.from(words.subarray(first, stop), (at) => this.#written(at)));
    let text = '';
    for (let i = first; i < stop; i++) {
      const part = this.definitionText(words[i]);
      text = i === first ? part : `${text}\n\n${part}`;
    }
    return text;
  }
}

/** All that is known of one entry's expansion, whether or not it failed. */
export class Outcome {
  /** What to throw: `GraphQLImportError`s and whatever the resolver threw. The first is the one to show. */
  readonly errors: unknown[] = [];
  readonly warnings: Diagnostic[] = [];
  /** The other files that were read. */
  readonly dependencies: string[] = [];
  /** Paths that were tried in vain. A file that appears at one of them changes the result. */
  readonly missing: string[] = [];
  /** How many of the leading operations and fragments are written in the entry itself. */
  readonly ownExecutables: number;
  /** TypeScript for the entry, if `task.types` asked for it and there is no error. */
  readonly declarations: string | undefined;
  /** The word after this entry's record. */
  readonly end: number;
  readonly #pool: Pool;
  readonly #file: number;
  readonly #first: number;
  readonly #stop: number;
  readonly #unprintable: Diagnostic | undefined;

  constructor(pool: Pool, at: number, report: Report | undefined, foreign: Foreign | undefined) {
    const { words } = pool;
    this.#pool = pool;
    this.#file = words[at];
    this.ownExecutables = words[at + 1];
    this.#first = at + 3;
    this.#stop = this.#first + words[at + 2];
    this.end = this.#stop + 1 + words[this.#stop];
    for (let i = this.#stop + 1; i < this.end; i++) this.dependencies.push(pool.path(words[i]));
    if (!report) return;
    this.warnings = report.warnings;
    this.missing = report.missing;
    this.#unprintable = report.unprintable;
    this.declarations = report.declarations;
    const watched = report.errors.length > 0 ? this.dependencies.concat(this.missing) : [];
    this.errors = report.errors.map((error) => {
      if (typeof error === 'number') return foreign?.thrown[error];
      return error === null ? NEEDS_TREES : new GraphQLImportError(error, watched);
    });
  }

  get inputs(): Inputs {
    return { files: this.dependencies, missing: this.missing, links: [], folders: [] };
  }

  /** Builds the nodes; call it once. */
  definitions(): DefinitionNode[] {
    const nodes: DefinitionNode[] = [];
    for (let i = this.#first; i < this.#stop; i++) nodes.push(this.#pool.definition(this.#pool.words[i]));
    return nodes;
  }

  document(): DocumentNode {
    return makeDocument(this.definitions(), this.#pool.source(this.#file));
  }

  text(): string {
    if (this.#unprintable) throw new GraphQLImportError(this.#unprintable, this.dependencies);
    return this.#pool.text(this.#first, this.#stop);
  }

  /** The text of the definition at `index` in `definitions()`. */
  definitionText(index: number): string {
    if (this.#unprintable) throw new GraphQLImportError(this.#unprintable, this.dependencies);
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
  const pool = new Pool(transfer, options.noLocation === true, dialectOf(options), foreign);
  const reports: Report[] = transfer[3] === '' ? [] : JSON.parse(transfer[3]);
  const outcomes: Outcome[] = [];
  let at = pool.words[Header.EntriesAt];
  let reported = 0;
  for (let entry = 0; entry < pool.words[Header.EntryCount]; entry++) {
    const report = reported < reports.length && reports[reported].entry === entry ? reports[reported++] : undefined;
    const outcome = new Outcome(pool, at, report, foreign);
    outcomes.push(outcome);
    at = outcome.end;
  }
  return outcomes;
}
