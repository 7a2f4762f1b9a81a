// Finds and reads the project's graphql-config file. The package of that name is not used for it, because it brings
// every loader of @graphql-tools along and its latest release needs Node 22.
import { readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { attempt } from '../../core/attempt.js';
import { isRecord } from '../../core/options.js';
import { isFile, nameOf } from '../../files/paths.js';
import { Failure, wrongUsage } from '../failure.js';
import type { Observer } from '../pointers.js';
import { decode } from '../read.js';

export interface ConfigFile {
  path: string;
  content: unknown;
}

const SCRIPTS = ['.ts', '.cts', '.mts', '.js', '.cjs', '.mjs'];

/** In graphql-config's order, so that an editor and the command agree on the file. */
const NAMES = [
  ...[...SCRIPTS, '.json', '.yaml', '.yml', '.toml'].map((extension) => `graphql.config${extension}`),
  ...['', ...SCRIPTS, '.json', '.yml', '.yaml', '.toml'].map((extension) => `.graphqlrc${extension}`),
  'package.json',
  ...['', '.json', '.yaml', '.yml'].map((extension) => `.graphqlconfig${extension}`),
];

/** Fills in `${NAME}` and `${NAME:default}`. One that has no value stays, so that a message about it shows it. */
function withEnvironment(text: string, isLegacy: boolean): string {
  return text.replace(/\$\{(\w+)(?::([^}]+))?\}/g, (whole, name: string, fallback?: string) =>
    isLegacy && name === 'env'
      ? whole
      : process.env[name] || (fallback?.trim().replace(/^(["'])(.*)\1$/, '$2') ?? whole),
  );
}

/** graphql-config 2 wrote `${env:NAME}`, in any string of the file. */
function withLegacyEnvironment(value: unknown): unknown {
  if (typeof value === 'string')
    return value.replace(/\$\{env:\s*(\w+)\s*\}/g, (whole, name) => process.env[name] ?? whole);
  if (Array.isArray(value)) return value.map(withLegacyEnvironment);
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map((pair) => pair.map(withLegacyEnvironment)));
}

function readYaml(text: string, isLegacy: boolean): unknown {
  const { parse }: typeof import('yaml') = require('yaml');
  return parse(withEnvironment(text.replace(/\r\n?/g, '\n'), isLegacy), { merge: true, logLevel: 'error' });
}

/** Transpiled in every case: Node 20 runs no TypeScript, and Node keeps an ES module after it has been edited. */
async function runScript(text: string, filename: string): Promise<unknown> {
  const jiti = require('jiti').createJiti(filename, { fsCache: false, moduleCache: false, interopDefault: false });
  const exported = await jiti.evalModule(text, { filename, async: true, forceTranspile: true });
  return exported?.default ?? exported;
}

/** `undefined` for a file that configures nothing, which the search passes by. */
async function contentOf(path: string): Promise<unknown> {
  const [text, extension] = [decode(readFileSync(path), path), extname(path)];
  if (text.trim() === '') return undefined;
  if (basename(path) === 'package.json') return text.includes('"graphql"') ? JSON.parse(text).graphql : undefined;
  if (SCRIPTS.includes(extension)) return runScript(text, path);
  if (extension === '.toml') throw new Error('TOML is not supported. Write it as YAML or JSON');
  const isLegacy = basename(path).startsWith('.graphqlconfig');
  const content = extension === '.json' ? JSON.parse(text) : readYaml(text, isLegacy);
  return isLegacy ? withLegacyEnvironment(content) : content;
}

function unreadable(path: string, error: unknown): Failure {
  // The text that a parser quotes may hold a secret.
  const [reason] = String((error as Error)?.message ?? error).split(
    /\n\n|\nRequire stack|, (?:\.\.\.)?".*is not valid JSON/s,
  );
  return wrongUsage(`Cannot read ${nameOf(path)}: ${reason.replace(/\s+/g, ' ').replace(/[.: ]*$/, '.')}`);
}

/** The nearest one in the current folder or above it, up to the home folder. */
export async function findConfigFile({ watch }: Observer): Promise<ConfigFile | undefined> {
  for (let folder = process.cwd(); ; folder = dirname(folder)) {
    watch?.({ missing: NAMES.map((name) => join(folder, name)) });
    const present = new Set(attempt(() => readdirSync(folder)));
    for (const path of NAMES.flatMap((name) => (present.has(name) ? join(folder, name) : [])).filter(isFile)) {
      const content = await contentOf(path).catch((error) =>
        Promise.reject(error instanceof Failure ? error : unreadable(path, error)),
      );
      if (content != null) return { path, content };
    }
    if (folder === dirname(folder) || folder === homedir()) return undefined;
  }
}
