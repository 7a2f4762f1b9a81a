// Turns options that have passed `checkOptions` into what the core reads.
import { dialectOf } from '../tree/dialect.js';
import { LIMIT_NAMES } from './options.js';
import type { Claim } from './protocol.js';
import type { Options } from './types.js';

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
  reaches?: 'exports' | 'operations';
  /** `'executable'` refuses type definitions, and `'schema'` leaves operations and fragments out. */
  content?: 'executable' | 'schema';
  /** How many of the first entries are parts of the schema. */
  schemaParts?: number;
  /** What files that are no entries may need, and so is not to be removed. */
  claims?: Claim[];
  /** In-memory files. With these, an entry may also be one of the keys, or SDL text. */
  schemas?: Record<string, string>;
}

/** What a host's configuration says of paths: `Host` in src/settings.rs. */
export interface HostSettings {
  alias?: [key: string, target: string][];
  extensions?: string[];
  takesRelative?: boolean;
}

const MAX_LIMIT = 2 ** 32 - 1;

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
export function settingsOf(options: Options, task: Task | undefined, host?: HostSettings): string {
  const { alias, tsconfig, root, prune, onConflict, schemaMode, strict, limits } = options;
  const dialect = dialectOf(options);
  const settings: Record<string, unknown> = { cwd: process.cwd() };
  if (isPlugAndPlay) settings.pnpManifest = pnpManifest();
  if (alias) settings.alias = alias;
  if (tsconfig !== undefined) settings.tsconfig = tsconfig === false ? 'none' : { named: tsconfig };
  if (host) settings.host = options.resolver ? { ...host, followsResolver: true } : host;
  if (root !== undefined) settings.root = root;
  if (prune) settings.prune = prune;
  if (onConflict) settings.onConflict = onConflict;
  if (schemaMode) settings.schemaMode = schemaMode;
  if (strict) settings.strict = strict;
  if (dialect) settings.dialect = dialect;
  if (limits) {
    const whole = (value: number | undefined) => value && Math.min(Math.floor(value), MAX_LIMIT);
    settings.limits = Object.fromEntries(LIMIT_NAMES.map((name) => [name, whole(limits[name])]));
  }
  return JSON.stringify(task ? Object.assign(settings, task) : settings);
}
