import { isNamedType } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { asList, type OneOrMany } from '../../core/lists.js';
import { isRecord } from '../../core/options.js';
import type { Resolvers, ResolversFactory } from './types.js';

export interface MergeResolversOptions {
  /** What to leave out: `Type`, `Type.*` or `Type.field`. */
  exclusions?: readonly string[];
}

type Members = Record<string, unknown>;

const holdsMembers = (value: unknown): value is Members => isRecord(value) && !isNamedType(value);

/** Compares no prototypes, so that objects from another realm count. */
function isPlain(value: unknown): value is Members {
  if (!isRecord(value)) return false;
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Reads and writes own keys only. `constructor` is a fair field name; GraphQL allows no `__proto__`. */
function join(target: Members, later: Members, merge: (earlier: unknown, later: unknown) => unknown): Members {
  for (const key of Object.keys(later)) {
    if (key === '__proto__') continue;
    const earlier = Object.hasOwn(target, key) ? target[key] : undefined;
    target[key] = later[key] === undefined ? earlier : merge(earlier, later[key]);
  }
  return target;
}

/** Copies only where two objects meet: an enum's internal value must keep its identity. */
function mergeMember(earlier: unknown, later: unknown): unknown {
  if (earlier === undefined || earlier === later || !isPlain(later)) return later;
  if (isPlain(earlier)) return join(join({}, earlier, mergeMember), later, mergeMember);
  // What `extractResolversFromSchema` gives for a field without a resolver.
  const isBlank = 'resolve' in later && Object.values(later).every((value) => value === undefined);
  return isBlank ? earlier : later;
}

/** `earlier` is always our own copy. */
function mergeType(earlier: unknown, later: unknown): unknown {
  return holdsMembers(later) ? join(holdsMembers(earlier) ? earlier : {}, later, mergeMember) : later;
}

/** A new map with new types, which the caller may edit. */
export function mergeResolverMaps(maps: readonly unknown[], { exclusions }: MergeResolversOptions): Resolvers {
  const merged: Members = {};
  for (const map of maps) {
    if (map === undefined || map === null || map === false) continue;
    if (!isRecord(map)) throw wrongArgument('Each set of resolvers', 'an object', map);
    join(merged, map, mergeType);
  }
  for (const exclusion of asList(exclusions)) {
    const [type, field = '*'] = exclusion.split('.');
    if (field === '*') delete merged[type];
    else if (Object.hasOwn(merged, type) && holdsMembers(merged[type])) delete merged[type][field];
  }
  return merged;
}

type Absent = undefined | null | false;

/** Merges resolver maps; the later one wins. If any item is a function, so is the result. */
export function mergeResolvers(items: readonly ResolversFactory[], options?: MergeResolversOptions): ResolversFactory;
export function mergeResolvers(items: OneOrMany<Resolvers | Absent>, options?: MergeResolversOptions): Resolvers;
export function mergeResolvers(given: OneOrMany<Resolvers | Absent>, options: MergeResolversOptions = {}): Resolvers {
  const items: unknown[] = asList<unknown>(given).flat(Infinity);
  const [first] = items;
  if (items.length === 1 && !options.exclusions && (isRecord(first) || typeof first === 'function')) return first;
  if (!items.some((item) => typeof item === 'function')) return mergeResolverMaps(items, options);
  return (...args: unknown[]) =>
    mergeResolverMaps(
      items.map((item) => (typeof item === 'function' ? item(...args) : item)),
      options,
    );
}

type Later<T> = T | PromiseLike<T>;

/** Like `mergeResolvers`, and waits for promises among the items. */
export function mergeResolversAsync(
  items: Later<readonly Later<ResolversFactory>[]>,
  options?: MergeResolversOptions,
): Promise<ResolversFactory>;
export function mergeResolversAsync(
  items: Later<OneOrMany<Later<Resolvers | Absent>>>,
  options?: MergeResolversOptions,
): Promise<Resolvers>;
export async function mergeResolversAsync(items: unknown, options?: MergeResolversOptions): Promise<Resolvers> {
  return mergeResolvers((await Promise.all(asList(await items).flat(Infinity))) as Resolvers[], options);
}
