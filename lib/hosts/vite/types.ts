// The `types` option of the Vite plugin. Every change types every document, imported yet or not.
import { resolve } from 'node:path';
import type { ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import { GRAPHQL_FILE } from '../../core/extensions.js';
import type { Inputs } from '../../core/protocol.js';
import type { Host } from '../../core/run.js';
import type { Diagnostic } from '../../core/types.js';
import { isWithin } from '../../files/paths.js';
import { Failure, isSystemError } from '../../project/failure.js';
import { Findings } from '../../project/findings.js';
import type { PluginOptions, Context as RollupContext } from '../rollup/hooks.js';
import { declareAll, warningsOf } from '../shared/types.js';
import type { TypesOptions } from '../shared/types-options.js';

type Context = RollupContext & { addWatchFile(path: string): void; meta: { watchMode: boolean } };

export class ViteTypes {
  readonly #watched = new Set<string>();
  /** The paths that were tried in vain, and the links that were passed. */
  readonly #tried = new Set<string>();
  #running: Promise<unknown> = Promise.resolve();
  #isQueued = false;
  #lastReport = '';
  #lastWarnings = new Set<string>();

  constructor(
    private readonly config: ResolvedConfig,
    private readonly options: PluginOptions & { types: TypesOptions },
    private readonly hostIn: (context: Context) => Host,
  ) {}

  /** A fault fails a build. A dev server goes on, with the declarations that it had. */
  async start(context: Context): Promise<void> {
    const report = await this.#inTurn(() => this.#update(context));
    if (this.config.command === 'serve') this.#log(report);
    else if (report) throw new Error(report);
  }

  /** Not awaited, so that the page is updated first. A build that watches starts again by itself. */
  onChange(context: Context, path: string): void {
    const matters =
      GRAPHQL_FILE.test(path) ||
      /\.json$/i.test(path) ||
      this.#watched.has(resolve(path)) ||
      this.#tried.has(resolve(path));
    if (!matters || this.#isQueued || this.config.command !== 'serve') return;
    this.#isQueued = true;
    const update = () => {
      this.#isQueued = false;
      return this.#update(context);
    };
    this.#inTurn(update).then(
      (report) => this.#log(report),
      (error) => this.#log(String(error?.stack ?? error)),
    );
  }

  /** An earlier run must not write after a later one. */
  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#running.then(work);
    this.#running = result.catch(() => {});
    return result;
  }

  #log(report: string): void {
    if (report && report !== this.#lastReport) this.config.logger.error(`Types were not updated:\n${report}`);
    this.#lastReport = report;
  }

  /** Tells of each once, for as long as it stands. */
  #warn(warnings: Diagnostic[]): void {
    const { onWarning = ({ message }) => this.config.logger.warn(message) } = this.options;
    const told = this.#lastWarnings;
    this.#lastWarnings = new Set(warnings.map(({ message }) => message));
    for (const warning of warnings) if (!told.has(warning.message) && told.add(warning.message)) onWarning(warning);
  }

  /** Returns the errors, as text. */
  async #update(context: Context): Promise<string> {
    const findings = new Findings();
    try {
      await this.#declare(context, findings);
    } catch (error) {
      if (error instanceof Failure || isSystemError(error)) return error.message;
      throw error;
    }
    return findings.errors().join('\n\n');
  }

  /** In a build, a watched folder might hold the output. A dev server walks a folder again each time it is named. */
  #watch(context: Context, { files = [], folders = [], missing = [], links = [] }: Partial<Inputs>): void {
    for (const path of [...missing, ...links]) this.#tried.add(path);
    const { root, command } = this.config;
    for (const path of command === 'serve' ? [...files, ...folders] : files) {
      if (command !== 'serve' || !(this.#watched.has(path) || isWithin(root, path))) context.addWatchFile(path);
      this.#watched.add(path);
    }
  }

  async #declare(context: Context, findings: Findings): Promise<void> {
    const { root } = this.config;
    const { types, include, exclude } = this.options;
    const observer = { findings, watch: (inputs: Partial<Inputs>) => this.#watch(context, inputs) };

    const isIncluded = include || exclude ? (await import('vite')).createFilter(include, exclude) : undefined;
    const project = { root, types, options: this.options, host: this.hostIn(context) };
    const warnings = warningsOf(await declareAll(project, observer, isIncluded), types);
    if (this.options.strict) for (const warning of warnings) findings.error(warning);
    else this.#warn(warnings);
  }
}
