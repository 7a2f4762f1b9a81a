// Expands one file for a host. A failure is returned rather than thrown, because its files must be watched too.

import type { Outcome } from '../../core/outcome.js';
import type { Inputs } from '../../core/protocol.js';
import { type Call, type Entry, runSync, runWithResolver } from '../../core/run.js';
import type { Diagnostic, Resolved, Resolver } from '../../core/types.js';
import { isFile } from '../../files/paths.js';
import { type Contents, contentsOf, MODULE_TASK } from '../../module/contents.js';
import type { HostOptions } from './options.js';
import { isForHost } from './resolve.js';

export interface Compiled {
  inputs: Inputs;
  failed: boolean;
  /** Hands the warnings to `options.onWarning` or else to `warn`, or throws the error. */
  finish(warn: (warning: Diagnostic) => void): Contents;
}

export type SyncResolver = (from: string, to: string) => Resolved;

/**
 * The host's text is used, since another plugin may have changed it. Hosts decode as UTF-8, though,
 * so at a sign of any other encoding the core reads the bytes itself.
 */
export function entryOf(path: string, source: string): Entry {
  const isMisread = source.includes('\uFFFD') || source.includes('\0');
  return isMisread && isFile(path) ? path : { path, source };
}

function callFor(entries: Entry[], options: HostOptions, resolver: Resolver | undefined): Call {
  return {
    entries,
    options: { ...options, onConflict: options.onConflict ?? 'first', noLocation: true, resolver },
    task: MODULE_TASK,
  };
}

function compiledFrom(outcome: Outcome, options: HostOptions): Compiled {
  let inputs: Inputs | undefined;
  return {
    // Each entry of a batch lists much of the whole batch's inputs, and some hosts never ask.
    get inputs() {
      inputs ??= outcome.inputs;
      return inputs;
    },
    failed: outcome.errors.length > 0,
    finish(warn) {
      outcome.settle({ onWarning: options.onWarning ?? warn });
      return contentsOf(outcome, options);
    },
  };
}

/** An import goes to the user's resolver, then to the host's if that `takes` it, then to the core's rules. */
export function resolverFor({ resolver: own }: HostOptions, host: Resolver, takes = isForHost): Resolver {
  const askHost: Resolver = (from, to) => (takes(to) ? host(from, to) : undefined);
  return own ? async (from, to) => (await own(from, to)) ?? askHost(from, to) : askHost;
}

export async function compile(
  entry: Entry,
  options: HostOptions,
  host: Resolver,
  takes = isForHost,
): Promise<Compiled> {
  const resolver = resolverFor(options, host, takes);
  const [outcome] = await runWithResolver(callFor([entry], options, resolver), resolver);
  return compiledFrom(outcome, options);
}

/** For hosts that cannot wait. Here `host` is asked about relative paths too. */
export function compileSync(entries: Entry[], options: HostOptions, host?: SyncResolver): Compiled[] {
  const own = options.resolver;
  const resolver: Resolver | undefined = own && host ? (from, to) => own(from, to) ?? host(from, to) : (own ?? host);
  return runSync(callFor(entries, options, resolver)).map((outcome) => compiledFrom(outcome, options));
}
