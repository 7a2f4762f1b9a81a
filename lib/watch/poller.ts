// Notices the changes that hosts' watchers cannot be told of: a file that appears, a link that is repointed, a new match
// for a glob. It polls, because events fail exactly there: on paths that do not exist yet, and on links.

import type { Inputs } from '../core/protocol.js';
import { changedSince, KINDS, PROBES } from './probes.js';

const SHORTEST_PAUSE_MS = 200;
const LONGEST_PAUSE_MS = 3000;

/** Between those limits, polling takes one part in this many of a core. */
const PAUSE_PER_SWEEP = 100;

interface Probe<Owner> {
  hasChanged(): boolean;
  owners: Set<Owner>;
}

/** An owner is told of one change, and then forgotten until it is tracked again. */
export class Poller<Owner> {
  /** By kind and path. Most inputs are shared by many owners. */
  readonly #probes = new Map<string, Probe<Owner>>();
  readonly #keys = new Map<Owner, string[]>();
  #timer: NodeJS.Timeout | undefined;

  constructor(private readonly onChange: (owner: Owner) => void) {}

  /** The expansion began at `startedAt`, and each of `inputs.files` was on disk then. */
  track(owner: Owner, inputs: Inputs, startedAt: number): void {
    this.forget(owner);
    const keys: string[] = [];
    for (const kind of KINDS) {
      for (const path of inputs[kind]) {
        const key = `${kind} ${path}`;
        let probe = this.#probes.get(key);
        if (!probe) {
          const hasChanged = PROBES[kind](path);
          probe = { hasChanged: changedSince(kind, path, startedAt) ? () => true : hasChanged, owners: new Set() };
          this.#probes.set(key, probe);
        }
        probe.owners.add(owner);
        keys.push(key);
      }
    }
    this.#keys.set(owner, keys);
    this.#schedule(SHORTEST_PAUSE_MS);
  }

  forget(owner: Owner): void {
    for (const key of this.#keys.get(owner) ?? []) {
      const owners = this.#probes.get(key)?.owners;
      owners?.delete(owner);
      if (owners?.size === 0) this.#probes.delete(key);
    }
    this.#keys.delete(owner);
  }

  /** Looks at one path at once, and returns the owners that it has changed for. They are not told. */
  take(path: string): Owner[] {
    return this.#take(KINDS.flatMap((kind) => this.#probes.get(`${kind} ${path}`) ?? []));
  }

  close(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#probes.clear();
    this.#keys.clear();
  }

  #take(probes: Probe<Owner>[]): Owner[] {
    const owners = new Set(probes.flatMap((probe) => (probe.hasChanged() ? [...probe.owners] : [])));
    for (const owner of owners) this.forget(owner);
    return [...owners];
  }

  #schedule(pause: number): void {
    if (this.#timer || this.#probes.size === 0) return;
    this.#timer = setTimeout(() => this.sweep(), pause).unref();
  }

  /** Looks at every path at once. */
  sweep(): void {
    clearTimeout(this.#timer);
    const start = performance.now();
    const owners = this.#take([...this.#probes.values()]);
    const pause = (performance.now() - start) * PAUSE_PER_SWEEP;
    this.#timer = undefined;
    this.#schedule(Math.min(Math.max(pause, SHORTEST_PAUSE_MS), LONGEST_PAUSE_MS));
    for (const owner of owners) this.onChange(owner);
  }
}
