// The one table of options. The checks, the command's flags and help, the keys of a graphql-config file and the names
// that each host knows all follow from it.
import { wrongArgument } from './errors.js';
import type { Options, SyntaxOptions } from './types.js';

export type OptionName = keyof Options;

/** What a value must be. A list holds the choices. */
export type Kind =
  | 'boolean'
  | 'function'
  | 'text'
  | 'folder'
  | 'file or false'
  | 'folders by key'
  | 'limits'
  | readonly (string | number)[];

export interface Option {
  kind: Kind;
  /** The help of its flag, which is its name in kebab case. Without this it has none. */
  help?: string;
  /** What the help calls the flag's value. */
  value?: string;
}

export const OPTIONS: Record<OptionName, Option> = {
  alias: { kind: 'folders by key', value: 'KEY=DIR', help: 'Look for imports that start with KEY in DIR; repeatable' },
  tsconfig: {
    kind: 'file or false',
    value: 'FILE',
    help: 'Try its paths first (default: those of the nearest tsconfig.json, last)',
  },
  root: { kind: 'folder', value: 'DIR', help: 'Refuse files outside DIR' },
  prune: { kind: 'boolean', help: 'Drop imported operations and fragments that nothing spreads' },
  onConflict: {
    kind: ['error', 'first', 'rename'],
    value: 'RULE',
    help: 'Two definitions with one name: error (default), first or rename',
  },
  schemaMode: { kind: ['pick', 'merge'], value: 'MODE', help: 'How types are imported: pick or merge' },
  strict: { kind: 'boolean', help: 'Treat warnings as errors' },
  limits: { kind: 'limits' },
  graphqlVersion: { kind: [16, 17], value: 'N', help: 'Whose syntax and printed text to follow: 16 (default) or 17' },
  allowLegacyFragmentVariables: { kind: 'boolean', help: 'Accept variables on fragments' },
  experimentalFragmentArguments: {
    kind: 'boolean',
    help: 'Accept those, and arguments on spreads; implies version 17',
  },
  noLocation: { kind: 'boolean' },
  source: { kind: 'text' },
  resolver: { kind: 'function' },
  onWarning: { kind: 'function' },
};

export const OPTION_NAMES = Object.keys(OPTIONS) as OptionName[];

/** Those that a graphql-config file may hold. */
export const CONFIG_NAMES = OPTION_NAMES.filter((name) => OPTIONS[name].help || OPTIONS[name].kind === 'limits');

export const flagOf = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const LIMIT_NAMES = ['fileBytes', 'nesting', 'files'] as const;

/** Only the named keys that are set. */
export function pick<From extends object, Name extends keyof From>(from: From, names: readonly Name[]) {
  const set = names.filter((name) => from[name] !== undefined);
  return Object.fromEntries(set.map((name) => [name, from[name]])) as Pick<From, Name>;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export function checkPath(subject: string, value: unknown): asserts value is string {
  if (typeof value !== 'string' || value === '') throw wrongArgument(subject, 'a path', value);
}

export function checkTexts(subject: string, record: unknown): void {
  if (!isRecord(record)) throw wrongArgument(subject, 'an object', record);
  for (const key in record) {
    if (typeof record[key] !== 'string')
      throw wrongArgument(`${subject}[${JSON.stringify(key)}]`, 'a string', record[key]);
  }
}

function checkLimits(subject: string, limits: unknown): void {
  if (!isRecord(limits)) throw wrongArgument(subject, 'an object', limits);
  for (const name of LIMIT_NAMES) {
    const value = limits[name];
    if (value !== undefined && !(typeof value === 'number' && value >= 1))
      throw wrongArgument(`${subject}.${name}`, 'a positive number', value);
  }
}

/** Throws a `TypeError` that starts with `options.${name}`. */
export function checkValue(name: string, kind: Kind, value: unknown): void {
  if (value === undefined || (value === false && kind === 'file or false')) return;
  if (typeof kind !== 'string') {
    if (kind.includes(value as string)) return;
    throw wrongArgument(`options.${name}`, `one of ${kind.map((it) => JSON.stringify(it)).join(', ')}`, value);
  }
  if (kind === 'folders by key') checkTexts(`options.${name}`, value);
  else if (kind === 'limits') checkLimits(`options.${name}`, value);
  else {
    const type = kind === 'boolean' || kind === 'function' ? kind : 'string';
    if (typeof value !== type) throw wrongArgument(`options.${name}`, `a ${type}`, value);
  }
}

export const SYNTAX_NAMES = [
  'graphqlVersion',
  'allowLegacyFragmentVariables',
  'experimentalFragmentArguments',
] as const;

export function checkSyntaxOptions(options: SyntaxOptions): void {
  for (const name of SYNTAX_NAMES) if (options[name] !== undefined) checkValue(name, OPTIONS[name].kind, options[name]);
}

/** Other names pass, since hosts and the toolkit add their own. */
export function checkOptions(options: Options): void {
  if (!isRecord(options)) throw wrongArgument('options', 'an object', options);
  for (const name in options) {
    if (Object.hasOwn(OPTIONS, name)) checkValue(name, OPTIONS[name as OptionName].kind, options[name]);
  }
}
