// The adapter that every host shares. The usual module is one synchronous call into the core. What the host's
// configuration leaves open is put to its resolver, once in a build for each folder and path.
import { dirname } from 'node:path';
import type { Inputs } from '../../core/protocol.js';
import { type Call, type Entry, type Host, runHere, runSync, whenReady } from '../../core/run.js';
import { settingsOf } from '../../core/settings.js';
import type { Options } from '../../core/types.js';
import { MODULE_TASK } from '../../module/contents.js';
import { Compiled, withHostDefaults } from './compile.js';
import type { HostOptions } from './options.js';
import type { HostPaths } from './paths.js';

/** What a host's resolver makes of a path. A host may add what else it learnt. */
export interface Answer {
  path: string | undefined;
  /** What the answer depends on. */
  inputs: Partial<Inputs>[];
}

export type Ask<Given> = (from: string, to: string) => Given | Promise<Given>;

export class Build<Given extends Answer = Answer> {
  /** No answer is older, so a change from this time on may have been missed. */
  readonly startedAt = Date.now();
  readonly #answers = new Map<string, Given | Promise<Given>>();
  readonly #options: Options;
  readonly #settings: string;

  constructor(
    readonly paths: HostPaths,
    private readonly options: HostOptions,
  ) {
    this.#options = withHostDefaults(options);
    this.#settings = settingsOf(this.#options, MODULE_TASK, paths.settings);
  }

  /** The host, for any call into the core. `used` gets each answer that the call goes by. */
  host(ask: Ask<Given>, used: Given[] = []): Host {
    const resolve = (from: string, to: string) => {
      const key = `${dirname(from)}\0${to}`;
      const known = this.#answers.get(key) ?? ask(from, to);
      this.#answers.set(key, known);
      return whenReady(known, (answer: Given) => {
        this.#answers.set(key, answer);
        used.push(answer);
        return answer.path === undefined ? undefined : { path: answer.path };
      });
    };
    return { settings: this.paths.settings, hasAlias: this.paths.hasAlias, resolve };
  }

  #callFor(entry: Entry, ask: Ask<Given>, used: Given[]): Call {
    const host = this.host(ask, used);
    return { entries: [entry], options: this.#options, task: MODULE_TASK, host, settings: this.#settings };
  }

  /** A promise only if a resolver has returned one. */
  compile(entry: Entry, ask: Ask<Given>): Compiled<Given> | Promise<Compiled<Given>> {
    const used: Given[] = [];
    const outcomes = runHere(this.#callFor(entry, ask, used));
    return whenReady(outcomes, ([outcome]) => new Compiled(outcome, this.options, used));
  }

  /** For a host that cannot wait. */
  compileSync(entry: Entry, ask: (from: string, to: string) => Given): Compiled<Given> {
    const used: Given[] = [];
    return new Compiled(runSync(this.#callFor(entry, ask, used))[0], this.options, used);
  }
}
