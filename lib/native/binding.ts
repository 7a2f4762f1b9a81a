// The addon's functions, as src/binding declares them. `settings` is the JSON of `Settings` in src/settings.rs.
import { loadAddon } from './load.js';

/** A caller's DocumentNode in flat form. `handle` comes back in place of the file. */
export type DocumentInput = [
  handle: number,
  name: string | undefined,
  source: string,
  words: Uint32Array,
  cooked: string,
];

/** A file to read, a file whose text is known, or a caller's document. */
export type Input = string | { path: string; source: string } | DocumentInput;

/** A resolver's answer: a file, `undefined` for the default rules, or the index of what it threw. */
export type Answer = Input | number | undefined;

/** The results of one call; src/transfer has the layout. A number stands for so many words written to `room`. */
export type Transfer = [
  words: Uint32Array | number,
  cooked: string,
  printed: string,
  reports: string,
  ...files: string[],
];

/** A load whose imports JavaScript resolves. Requests come as `from, to, from, to, …`. */
export interface Loader {
  /** Returns the first requests. */
  start(settings: string, entries: Input[]): string[];
  /** Takes one answer per request, and returns the next requests. */
  answer(answers: Answer[]): string[];
  /** Links every entry and frees the native memory. Another load may then start. */
  finish(room: Uint32Array): Transfer;
}

/** A text, or the JSON of a diagnostic. */
export type TextReply = string | [string];

export interface Binding {
  /**
   * The words and the cooked strings, or the JSON of a diagnostic. A tree that fits is written to `room`,
   * and if nothing in it is cooked, the reply is `null`. `dialect` is JSON.
   */
  parse(source: string, room: Uint32Array, name?: string, dialect?: string): null | [Uint32Array, string] | [string];
  /** The text of an expansion, from the source of each of its definitions. */
  print(sources: string[]): string;
  /** The JSON of `{ imports }` or `{ error }` for one file, without following anything. */
  listImports(settings: string, input: Input): string;
  expand(settings: string, entries: Input[], room: Uint32Array): Transfer;
  expandAll(settings: string, entries: Input[]): Promise<Transfer>;
  /** The one file that `to` means in `from`, unexpanded. */
  readImport(settings: string, from: string, to: string): Transfer;
  /** Links `entry` to documents that are already expanded. `names[i]` is what it takes from `imported[i]`. */
  linkDocuments(settings: string, entry: Input, imported: Input[], names: string[][]): Transfer;
  readTexts(settings: string, paths: string[]): TextReply[];
  /** Each code file's templates, at their own lines and columns. `config` is the JSON of `Config` in src/pluck. */
  pluckFiles(settings: string, config: string, paths: string[]): TextReply[];
  pluckFilesInBackground(settings: string, config: string, paths: string[]): Promise<TextReply[]>;
  /** The JSON of a code file's template texts. Without `code`, the file is read. */
  pluckTemplates(settings: string, config: string, path: string, code: string | null): TextReply;
  /** `request` is the JSON of `Request` in src/link/type_defs.rs. */
  mergeTypeDefs(settings: string, request: string, files: Input[]): Transfer;
  /** The JSON of `ImportGraph` in src/graph/edges.rs. */
  importGraph(settings: string, entries: Input[]): string;
  /** Decodes bytes as a file's are decoded, or gives the JSON of a diagnostic. */
  decodeText(bytes: Uint8Array, name: string): TextReply;
  /** The JSON of `{ message, line, column }` for `what` at the place between two halves of a file's text. */
  frame(file: string, before: string, after: string, what: string): string;
  Loader: new () => Loader;
}

export const native = loadAddon() as Binding;
