// Finds and reads the project's graphql-config file. The package of that name is not used for it, because it brings
// every loader of @graphql-tools along and its latest release needs Node 22.
import { readFileSync } from 'node:fs';
import { lilconfig } from 'lilconfig';
import { decode } from '../../cli/entries.js';
import { nameOf } from '../../files/names.js';
import { Failure, wrongUsage } from '../failure.js';

export interface ConfigFile {
  path: string;
  content: unknown;
}

const SCRIPTS = ['.ts', '.cts', '.mts', '.js', '.cjs', '.mjs'];

/** In graphql-config's order, so that an editor and the command agree on the file. */
const NAMES = [
  ...[...SCRIPTS, '.json', '.yaml', '.yml', '.toml'].map((ending) => `graphql.config${ending}`),
  ...['', ...SCRIPTS, '.json', '.yml', '.yaml', '.toml'].map((ending) => `.graphqlrc${ending}`),
  'package.json',
  ...['', '.json', '.yaml', '.yml'].map((ending) => `.graphqlconfig${ending}`),
];

/** Fills in `${NAME}` and `${NAME:default}`. One that has no value stays, so that a message about it shows it. */
function withEnvironment(text: string): string {
  return text.replace(
    /\$\{(\w+)(?::([^}]+))?\}/g,
    (whole, name: string, fallback?: string) =>
      process.env[name] || (fallback?.trim().replace(/^(["'])(.*)\1$/, '$2') ?? whole),
  );
}

function readYaml(text: string): unknown {
  const { parse }: typeof import('yaml') = require('yaml');
  return parse(withEnvironment(text.replace(/\r\n?/g, '\n')), { merge: true, logLevel: 'error' });
}

/** Transpiled in every case: Node 20 runs no TypeScript, and Node keeps an ES module after it has been edited. */
async function runScript(text: string, filename: string): Promise<unknown> {
  const jiti = require('jiti').createJiti(filename, { fsCache: false, moduleCache: false, interopDefault: false });
  const exported = await jiti.evalModule(text, { filename, async: true, forceTranspile: true });
  return exported?.default ?? exported;
}

function refuseToml(): never {
  throw new Error('TOML is not supported. Write it as YAML or JSON, or name the paths');
}

/** `read` gets the text as the core decodes any file. */
const loader = (read: (text: string, path: string) => unknown) => async (path: string) => {
  try {
    return await read(decode(readFileSync(path), path), path);
  } catch (error) {
    if (error instanceof Failure) throw error;
    const [reason] = String((error as Error)?.message ?? error).split(/\n\n|\nRequire stack/);
    throw wrongUsage(`Cannot read ${nameOf(path)}: ${reason.replace(/\s+/g, ' ').replace(/[.: ]*$/, '.')}`);
  }
};

/** The nearest one in the current folder or above it. */
export async function findConfigFile(): Promise<ConfigFile | undefined> {
  const yaml = loader(readYaml);
  const loaders = {
    ...Object.fromEntries(SCRIPTS.map((ending) => [ending, loader(runScript)])),
    '.json': loader((text) => JSON.parse(text)),
    '.toml': loader(refuseToml),
    '.yaml': yaml,
    '.yml': yaml,
    noExt: yaml,
  };
  const found = await lilconfig('graphql', { searchPlaces: NAMES, loaders }).search();
  return found ? { path: found.filepath, content: found.config } : undefined;
}
