import type { DocumentNode } from 'graphql';
import { wrongArgument } from '../core/errors.js';
import { checkOptions, checkPath } from '../core/options.js';
import type { Outcome } from '../core/outcome.js';
import { type Call, runHere, runInBackground, runSync } from '../core/run.js';
import type { Diagnostic, Expansion, Options } from '../core/types.js';

class LazyExpansion implements Expansion {
  declare document: DocumentNode;
  declare text: string;
  declare dependencies: string[];
  declare warnings: Diagnostic[];
  readonly #outcome: Outcome;
  #document: DocumentNode | undefined;

  // Own and enumerable, so that spreading, cloning and JSON.stringify see them.
  static readonly #lazyDocument: PropertyDescriptor & ThisType<LazyExpansion> = {
    enumerable: true,
    configurable: true,
    get() {
      this.#document ??= this.#outcome.document();
      return this.#document;
    },
    set(document: DocumentNode) {
      this.#document = document;
    },
  };

  constructor(outcome: Outcome) {
    this.#outcome = outcome;
    Object.defineProperty(this, 'document', LazyExpansion.#lazyDocument);
    if (outcome.isPrinted) this.text = outcome.text();
    else Object.defineProperty(this, 'text', { enumerable: true, configurable: true, get: () => outcome.text() });
    this.dependencies = outcome.dependencies;
    this.warnings = outcome.warnings;
  }

  get inputs(): string[] {
    return this.#outcome.allInputs();
  }
}

function callFor(path: string, options: Options): Call {
  checkPath('path', path);
  checkOptions(options);
  const entry = options.source === undefined ? path : { path, source: options.source };
  return { entries: [entry], options };
}

/** Reads the file at `path` and expands its imports. The resolver, if any, must be synchronous. */
export function expandSync(path: string, options: Options = {}): Expansion {
  return new LazyExpansion(runSync(callFor(path, options))[0].settle(options));
}

/** Reads the file at `path` and expands its imports. */
export async function expand(path: string, options: Options = {}): Promise<Expansion> {
  const running = runHere(callFor(path, options));
  const outcomes = Array.isArray(running) ? running : await running;
  return new LazyExpansion(outcomes[0].settle(options));
}

/** Expands many entries off the event loop, reading each file once. An entry that fails leaves the others alone. */
export async function expandAll(paths: string[], options: Options = {}): Promise<PromiseSettledResult<Expansion>[]> {
  if (!Array.isArray(paths)) throw wrongArgument('paths', 'an array', paths);
  for (const path of paths) checkPath('Each of paths', path);
  checkOptions(options);
  if (options.source !== undefined) {
    throw new TypeError('options.source is the text of one entry, so expandAll cannot take it. Use expand() instead.');
  }
  const outcomes = await runInBackground({ entries: paths, options });
  return outcomes.map((outcome) => {
    try {
      return { status: 'fulfilled', value: new LazyExpansion(outcome.settle(options)) };
    } catch (reason) {
      return { status: 'rejected', reason };
    }
  });
}
