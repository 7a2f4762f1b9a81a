// Checks the caller's options and turns them into what the core reads.
import { dialectOf } from '../tree/dialect.js';
import { wrongArgument } from './errors.js';
import type { Options, SyntaxOptions } from './types.js';

/** What a call wants from the core, beyond the caller's options. */
export interface Task {
  /** Where relative paths start, in place of the process's folder. */
  cwd?: string;
  /** Send no trees: only `text` will be read. */
  noTree?: boolean;
  /** Send the trees of type definitions alone. */
  onlyTypeTrees?: boolean;
  /** Callers' documents may cross as outlines. An outcome then fails with `NEEDS_TREES` if that was not enough. */
  outlines?: boolean;
  /** Print nothing: only `document` will be read. */
  noText?: boolean;
  /** The form of `definitionText`: `TextForm` in src/settings.rs. */
  text?: 'minified' | 'apollo';
  /** For which definitions to list the fragments that they need: `Reaches` in src/settings.rs. */
  reaches?: 'exports' | 'requests';
  /** `'executable'` refuses type definitions, and `'schema'` leaves operations and fragments out. */
  content?: 'executable' | 'schema';
  /** Make `declarations` for the last entries, one for each of `scalars`. The entries before them are the schema. */
  types?: { typename: boolean; scalars: Record<string, string>[] };
  /** In-memory files. With these, an entry may also be one of the keys, or SDL text. */
  schemas?: Record<string, string>;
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

function checkType(name: string, value: unknown, type: 'string' | 'boolean' | 'function'): void {
  if (value !== undefined && typeof value !== type) throw wrongArgument(`options.${name}`, `a ${type}`, value);
}

function checkChoice(name: string, value: unknown, choices: string[]): void {
  if (value !== undefined && !choices.includes(value as string)) {
    throw wrongArgument(`options.${name}`, `one of ${choices.map((choice) => `"${choice}"`).join(', ')}`, value);
  }
}

const MAX_LIMIT = 2 ** 32 - 1;

function limit(name: string, value: unknown): number | undefined {
  if (value === undefined) return undefined;
  if (typeof value !== 'number' || !(value >= 1))
    throw wrongArgument(`options.limits.${name}`, 'a positive number', value);
  return Math.min(Math.floor(value), MAX_LIMIT);
}

export function checkSyntaxOptions(options: SyntaxOptions): void {
  checkType('allowLegacyFragmentVariables', options.allowLegacyFragmentVariables, 'boolean');
  checkType('experimentalFragmentArguments', options.experimentalFragmentArguments, 'boolean');
  const version = options.graphqlVersion;
  if (version !== undefined && version !== 16 && version !== 17) {
    throw wrongArgument('options.graphqlVersion', 'the number 16 or 17', version);
  }
}

export function checkOptions(options: Options): void {
  if (!isRecord(options)) throw wrongArgument('options', 'an object', options);
  checkSyntaxOptions(options);
  checkType('source', options.source, 'string');
  if (options.tsconfig !== false) checkType('tsconfig', options.tsconfig, 'string');
  checkType('root', options.root, 'string');
  checkType('noLocation', options.noLocation, 'boolean');
  checkType('prune', options.prune, 'boolean');
  checkType('strict', options.strict, 'boolean');
  checkType('resolver', options.resolver, 'function');
  checkType('onWarning', options.onWarning, 'function');
  checkChoice('onConflict', options.onConflict, ['error', 'first', 'rename']);
  checkChoice('schemaMode', options.schemaMode, ['merge', 'pick']);
  if (options.alias !== undefined) checkTexts('options.alias', options.alias);
  if (options.limits !== undefined && !isRecord(options.limits)) {
    throw wrongArgument('options.limits', 'an object', options.limits);
  }
}

type FindPnpApi = (from: string) => { resolveRequest(request: string, issuer: null): string } | null;

/** The manifest of the Yarn project in the working directory, else of the one that installed this package. */
function pnpManifest(): string | undefined {
  const { findPnpApi } = require('node:module') as { findPnpApi?: FindPnpApi };
  return (findPnpApi?.(`${process.cwd()}/`) ?? findPnpApi?.(__filename))?.resolveRequest('pnpapi', null);
}

const isPlugAndPlay = 'pnp' in process.versions;

/**
 * One JSON string crosses into Rust faster than an object of a dozen optional properties. Only what is set goes
 * into it, since `JSON.stringify` takes its time over `undefined` too.
 */
export function settingsOf(options: Options, task: Task | undefined): string {
  const { alias, tsconfig, root, prune, onConflict, schemaMode, strict, limits } = options;
  const dialect = dialectOf(options);
  const settings: Record<string, unknown> = { cwd: process.cwd() };
  if (isPlugAndPlay) settings.pnpManifest = pnpManifest();
  if (alias) settings.alias = alias;
  if (tsconfig !== undefined) settings.tsconfig = tsconfig === false ? 'none' : { named: tsconfig };
  if (root !== undefined) settings.root = root;
  if (prune) settings.prune = prune;
  if (onConflict) settings.onConflict = onConflict;
  if (schemaMode) settings.schemaMode = schemaMode;
  if (strict) settings.strict = strict;
  if (dialect) settings.dialect = dialect;
  if (limits) {
    settings.limits = {
      fileBytes: limit('fileBytes', limits.fileBytes),
      nesting: limit('nesting', limits.nesting),
      files: limit('files', limits.files),
    };
  }
  return JSON.stringify(task ? Object.assign(settings, task) : settings);
}
