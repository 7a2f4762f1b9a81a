// The addon's functions, as src/binding declares them. `settings` is the JSON of `Settings` in src/settings.rs.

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

/** The results of one call; src/protocol/transfer has the layout. */
export type Transfer = [words: Uint32Array, joined: string, ...alone: string[]];

/** A load whose imports JavaScript resolves. Requests come as `party, from, to, party, from, to, …`. */
export interface Loader {
  /** Returns the first requests. */
  start(settings: string, entries: Input[]): string[];
  /** Takes one answer per request, and returns the next requests. */
  answer(answers: Answer[]): string[];
  /** Links every entry, as the JSON of a `Linking` says, and frees the native memory. Another load may then start. */
  finish(job?: string): Transfer;
}

export interface Binding {
  /**
   * The words and the cooked strings, or the JSON of a diagnostic. A tree that fits is written to `room`,
   * and if nothing in it is cooked, the reply is `null`. `dialect` is JSON.
   */
  parse(source: string, room: Uint32Array, name?: string, dialect?: string): null | [Uint32Array, string] | [string];
  /** `job` is the JSON of `Job` in src/protocol/jobs, or `null` to expand the inputs. Some jobs reply with JSON. */
  run(settings: string, job: string | null, inputs: Input[]): Transfer | string;
  runInBackground(settings: string, job: string | null, inputs: Input[]): Promise<Transfer | string>;
  Loader: new () => Loader;
}
