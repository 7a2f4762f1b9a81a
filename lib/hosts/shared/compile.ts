// Expands files for a host. A failure is returned rather than thrown, because its files must be watched too.
import type { Outcome } from '../../core/outcome.js';
import type { Inputs } from '../../core/protocol.js';
import { type Call, type Entry, runHere, runSync, whenReady } from '../../core/run.js';
import type { Diagnostic, Options } from '../../core/types.js';
import { isFile } from '../../files/paths.js';
import { type Contents, contentsOf, MODULE_TASK } from '../../module/contents.js';
import { mergeInputs } from '../../watch/inputs.js';
import type { HostOptions } from './options.js';

export class Compiled<Answer extends { inputs: Partial<Inputs>[] } = { inputs: Partial<Inputs>[] }> {
  #inputs: Inputs | undefined;

  /** `answers` are those of the host's resolver that it went by. */
  constructor(
    private readonly outcome: Outcome,
    private readonly options: HostOptions,
    readonly answers: Answer[] = [],
  ) {}

  get failed(): boolean {
    return this.outcome.errors.length > 0;
  }

  /** Whether it has neither an error nor a warning. */
  get isClean(): boolean {
    return !this.failed && this.outcome.warnings.length === 0;
  }

  /** Whether another configuration could have led an import elsewhere. */
  get usesHost(): boolean {
    return this.outcome.usesHost;
  }

  /** Made when first read: each entry of a batch lists much of the whole batch's inputs, and some hosts never ask. */
  get inputs(): Inputs {
    if (this.#inputs) return this.#inputs;
    const { outcome, answers } = this;
    const all =
      answers.length > 0 ? mergeInputs([outcome.inputs, ...answers.flatMap((it) => it.inputs)]) : outcome.inputs;
    // What a resolver hands over as text need not be on disk.
    this.#inputs = this.options.resolver ? { ...all, files: all.files.filter(isFile) } : all;
    return this.#inputs;
  }

  /** Hands the warnings to `options.onWarning` or else to `warn`, or throws the error. */
  finish(warn: (warning: Diagnostic) => void): Contents {
    this.outcome.settle({ onWarning: this.options.onWarning ?? warn });
    return contentsOf(this.outcome, this.options);
  }
}

/**
 * The host's text is used, since another plugin may have changed it. Hosts decode as UTF-8, though,
 * so at a sign of any other encoding the core reads the bytes itself.
 */
export function entryOf(path: string, source: string): Entry {
  const isMisread = source.includes('\uFFFD') || source.includes('\0');
  return isMisread && isFile(path) ? path : { path, source };
}

export const withHostDefaults = (options: HostOptions): Options => ({
  ...options,
  onConflict: options.onConflict ?? 'first',
  noLocation: true,
});

const callFor = (entries: Entry[], options: HostOptions): Call => ({
  entries,
  options: withHostDefaults(options),
  task: MODULE_TASK,
});

/** For a host with no resolver of its own. */
export const compileSync = (entries: Entry[], options: HostOptions): Compiled[] =>
  runSync(callFor(entries, options)).map((outcome) => new Compiled(outcome, options));

/** The same for one entry, and a promise only if the user's resolver has returned one. */
export const compile = (entry: Entry, options: HostOptions): Compiled | Promise<Compiled> =>
  whenReady(runHere(callFor([entry], options)), ([outcome]) => new Compiled(outcome, options));
