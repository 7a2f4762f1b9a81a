import { isNamedType } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { asList, type OneOrMany } from '../../core/lists.js';
import { isRecord } from '../../core/options.js';
import type { FieldResolver, Resolvers } from './types.js';

export type ResolverWrapper = (next: FieldResolver) => FieldResolver;

/** Keys are `Type.field`, `Type.*`, `*.field` or `*.*`, or a type with an object of fields. */
export type ResolversComposition = Record<
  string,
  OneOrMany<ResolverWrapper> | Record<string, OneOrMany<ResolverWrapper>>
>;

const STAGES = ['resolve', 'subscribe'] as const;

const canWrap = (member: unknown): boolean =>
  typeof member === 'function' || (isRecord(member) && STAGES.some((stage) => typeof member[stage] === 'function'));

const isScalarConfig = (type: Resolvers): boolean =>
  typeof type.serialize === 'function' && (Object.hasOwn(type, 'parseValue') || Object.hasOwn(type, 'parseLiteral'));

/** The wrappers by `Type.field`, whichever way the key was written. */
function flatten(mapping: ResolversComposition): Map<string, ResolverWrapper[]> {
  const rules = new Map<string, ResolverWrapper[]>();
  const add = (key: string, value: unknown): void => {
    const wrappers = Array.isArray(value) ? value : [value];
    if (!wrappers.every((wrapper) => typeof wrapper === 'function')) {
      throw wrongArgument(`The composition of "${key}"`, 'a function or an array of functions', value);
    }
    rules.set(key, [...asList(rules.get(key)), ...wrappers]);
  };
  for (const [key, value] of Object.entries(mapping)) {
    if (isRecord(value)) for (const [field, wrappers] of Object.entries(value)) add(`${key}.${field}`, wrappers);
    else add(key.includes('.') ? key : `${key}.*`, value);
  }
  return rules;
}

/** The keys that cover a field, the most exact first. `__resolveType` and the like take other arguments. */
function keysFor(type: string, field: string): string[] {
  const named = `${type}.${field}`;
  return field.startsWith('__') ? [named, `*.${field}`] : [named, `${type}.*`, `*.${field}`, '*.*'];
}

function wrap(name: string, member: unknown, wrappers: ResolverWrapper[]): unknown {
  if (isRecord(member)) {
    const wrapped = { ...member };
    for (const stage of STAGES) if (member[stage]) wrapped[stage] = wrap(name, member[stage], wrappers);
    return wrapped;
  }
  return wrappers.reduceRight((next, wrapper) => {
    const resolver = wrapper(next);
    if (typeof resolver !== 'function')
      throw wrongArgument(`What a wrapper of ${name} returns`, 'a function', resolver);
    return resolver;
  }, member as FieldResolver);
}

function unmatchedKey(key: string, fields: [string, string][]): Error {
  const [type] = key.split('.');
  const siblings = fields.filter(([owner]) => owner === type).map(([, field]) => field);
  const hint =
    siblings.length > 0
      ? `${type} has resolvers for: ${siblings.join(', ')}.`
      : `The types with resolvers are: ${[...new Set(fields.map(([owner]) => owner))].join(', ') || 'none'}.`;
  return new Error(`The composition key "${key}" matches no resolver, so its wrappers would never run. ${hint}`);
}

/** Like `composeResolvers`, for a caller that knows which types have fields. */
export function composeTypes(resolvers: Resolvers, types: string[], mapping: ResolversComposition): void {
  if (!isRecord(mapping)) throw wrongArgument('The composition', 'an object', mapping);
  const rules = flatten(mapping);
  const fields = types.flatMap((type) =>
    Object.keys(resolvers[type])
      .filter((field) => field !== '__proto__' && canWrap(resolvers[type][field]))
      .map((field): [string, string] => [type, field]),
  );
  const covered = new Set(fields.flatMap(([type, field]) => keysFor(type, field)));
  for (const key of rules.keys()) if (!covered.has(key)) throw unmatchedKey(key, fields);

  for (const [type, field] of fields) {
    const wrappers = keysFor(type, field)
      .map((key) => rules.get(key))
      .find(Boolean);
    if (wrappers) resolvers[type][field] = wrap(`${type}.${field}`, resolvers[type][field], wrappers);
  }
}

/** Wraps resolvers in place, the first wrapper outermost. A key that matches nothing is an error. */
export function composeResolvers<T extends Resolvers>(resolvers: T, mapping: ResolversComposition = {}): T {
  if (!isRecord(resolvers)) throw wrongArgument('resolvers', 'an object', resolvers);
  const hasFields = (type: unknown): boolean => isRecord(type) && !isNamedType(type) && !isScalarConfig(type);
  const types = Object.keys(resolvers).filter((name) => hasFields(resolvers[name]));
  composeTypes(resolvers, types, mapping);
  return resolvers;
}
