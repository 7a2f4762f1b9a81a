// What the entries of one call share: files, definitions and printed text. src/protocol/transfer has the layout.
import type { DefinitionNode, DocumentNode, Source } from 'graphql';
import type { Transfer } from '../native/types.js';
import { decodeDefinition, type FlatTree } from '../tree/decode.js';
import { dialectOf } from '../tree/dialect.js';
import { makeSource } from '../tree/location.js';
import type { Foreign } from './foreign.js';
import type { Options } from './types.js';

export const enum Header {
  FileCount,
  EntryCount,
  EntriesAt,
  StringsAt,
  Handles,
}

/** The strings, in order. Each file has two: its path and its text. */
const enum Text {
  Cooked,
  Printed,
  Notes,
  FirstFile,
}

const ALONE = 0xffffffff;

/** The words of one definition. */
const enum Slot {
  File,
  Tree,
  TextStart,
  TextEnd,
  Nodes,
}

const enum Tree {
  Follows,
  Unwanted,
  FirstForeign,
}

export class Pool {
  readonly words: Uint32Array;
  readonly #transfer: Transfer;
  readonly #foreign: Foreign | undefined;
  readonly #noLocation: boolean;
  readonly #tree: FlatTree;
  readonly #printed: string;
  /** Only where several entries can hold one definition. */
  readonly #decoded: Map<number, DefinitionNode> | undefined;

  constructor(transfer: Transfer, options: Options, foreign: Foreign | undefined) {
    this.words = transfer[0];
    this.#transfer = transfer;
    this.#foreign = foreign;
    this.#printed = this.string(Text.Printed);
    this.#noLocation = options.noLocation === true;
    this.#tree = {
      words: this.words,
      cooked: this.string(Text.Cooked),
      sources: undefined,
      dialect: dialectOf(options),
    };
    if (this.words[Header.EntryCount] > 1) this.#decoded = new Map();
  }

  string(index: number): string {
    const { words } = this;
    const at = words[Header.StringsAt] + 2 * index;
    const transfer = this.#transfer;
    return words[at] === ALONE ? (transfer[2 + words[at + 1]] as string) : transfer[1].slice(words[at], words[at + 1]);
  }

  /** JSON, or empty. */
  notes(): string {
    return this.string(Text.Notes);
  }

  path(file: number): string {
    return this.string(Text.FirstFile + 2 * file);
  }

  #body(file: number): string {
    return this.string(Text.FirstFile + 2 * file + 1);
  }

  #foreignDocument(file: number): DocumentNode | undefined {
    const handle = this.words[Header.Handles + file];
    return handle === 0 ? undefined : this.#foreign?.documents[handle - 1];
  }

  /** Sources are made when the first node needs them. */
  #flatTree(): FlatTree {
    const tree = this.#tree;
    if (this.#noLocation || tree.sources) return tree;
    const sources: Source[] = new Array(this.words[Header.FileCount]);
    for (let file = 0; file < sources.length; file++) {
      sources[file] = this.#foreignDocument(file)?.loc?.source ?? makeSource(this.#body(file), this.path(file));
    }
    tree.sources = sources;
    return tree;
  }

  source(file: number): Source | undefined {
    return this.#flatTree().sources?.[file];
  }

  /** `undefined` if the task asked for no such tree. */
  definition(at: number): DefinitionNode | undefined {
    const file = this.words[at + Slot.File];
    const tree = this.words[at + Slot.Tree];
    if (tree === Tree.Unwanted) return undefined;
    if (tree !== Tree.Follows) return this.#foreignDocument(file)?.definitions[tree - Tree.FirstForeign];
    let node = this.#decoded?.get(at);
    if (!node) {
      node = decodeDefinition(this.#flatTree(), this.#body(file), at + Slot.Nodes);
      this.#decoded?.set(at, node);
    }
    return node;
  }

  definitionText(at: number): string {
    return this.#printed.slice(this.words[at + Slot.TextStart], this.words[at + Slot.TextEnd]);
  }

  /** The text of the definitions listed from word `first` up to `stop`. */
  text(first: number, stop: number): string {
    if (this.words[Header.EntryCount] === 1) return this.#printed;
    let text = '';
    for (let i = first; i < stop; i++) {
      const part = this.definitionText(this.words[i]);
      text = i === first ? part : `${text}\n\n${part}`;
    }
    return text;
  }
}
