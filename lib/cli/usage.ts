// From the command line to an `Invocation`.
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type { Options } from '../core/types.js';
import { shownUrl } from '../core/url.js';
import { wrongUsage } from '../project/failure.js';
import type { GeneratorOptions } from '../project/types-options.js';

const FLAGS = {
  alias: { type: 'string', multiple: true },
  tsconfig: { type: 'string' },
  'no-tsconfig': { type: 'boolean' },
  root: { type: 'string' },
  prune: { type: 'boolean' },
  'on-conflict': { type: 'string' },
  'schema-mode': { type: 'string' },
  strict: { type: 'boolean' },
  'graphql-version': { type: 'string' },
  'allow-legacy-fragment-variables': { type: 'boolean' },
  'experimental-fragment-arguments': { type: 'boolean' },
  project: { type: 'string' },
  format: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  'out-dir': { type: 'string' },
  watch: { type: 'boolean' },
  schema: { type: 'string', multiple: true },
  fix: { type: 'boolean' },
  'remove-unused': { type: 'boolean' },
  out: { type: 'string' },
  importers: { type: 'string' },
  scalar: { type: 'string', multiple: true },
  typename: { type: 'boolean' },
  check: { type: 'boolean' },
} as const;

/** The first format is the default. `own` lists the flags that only some commands take. */
const COMMANDS = {
  expand: { formats: ['graphql', 'json', 'js'], own: ['out-dir', 'watch', 'schema', 'scalar', 'typename'] },
  check: { formats: ['text', 'json', 'github'], own: ['fix', 'remove-unused', 'schema'] },
  types: { formats: ['text', 'json', 'github'], own: ['schema', 'scalar', 'typename', 'check', 'watch', 'out-dir'] },
  persist: { formats: ['apollo', 'relay'], own: ['out'] },
  graph: { formats: ['tree', 'json', 'mermaid', 'dot'], own: ['importers'] },
} as const;

export type CommandName = keyof typeof COMMANDS;
type Flags = ReturnType<typeof parseArgs<{ options: typeof FLAGS }>>['values'];

/** A path, a glob or a URL. A graphql-config file may give it settings, such as `headers`. */
export interface Pointer {
  location: string;
  settings?: Record<string, unknown>;
}

export interface Invocation {
  kind: 'run';
  command: CommandName;
  paths: string[];
  format: string;
  flags: Flags;
  options: Options;
  schemas: Pointer[];
  /** The graphql-config file that the paths came from. `reload` reads it again. */
  config?: { path: string; name: string; types?: GeneratorOptions; reload(): Promise<Invocation> };
}

type Request = Invocation | { kind: 'help'; command?: CommandName } | { kind: 'version' };

export const isCommand = (word: string): word is CommandName => Object.hasOwn(COMMANDS, word);

const SEE_HELP = 'See gql-import --help.';
const oneOf = (words: readonly string[]): string => `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;

function choice<T extends string>(flag: string, value: string | undefined, choices: readonly T[]): T | undefined {
  if (value === undefined || choices.includes(value as T)) return value as T | undefined;
  throw wrongUsage(`--${flag} takes ${oneOf(choices)}, not "${value}".`);
}

/** The value of a flag or an option, as an absolute path. */
export function existing(subject: string, value: string, kind: 'file' | 'folder'): string {
  let isFolder: boolean | undefined;
  try {
    isFolder = statSync(value).isDirectory();
  } catch {
    // Reported below.
  }
  if (isFolder !== (kind === 'folder')) throw wrongUsage(`${subject}: there is no ${kind} at ${value}.`);
  return resolve(value);
}

function aliasOf(pair: string): [string, string] {
  const [, key, folder] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
  if (!key) throw wrongUsage(`--alias takes KEY=DIR, as in --alias '~=src', not "${pair}".`);
  return [key, resolve(folder)];
}

function optionsOf(flags: Flags): Options {
  if (flags.tsconfig && flags['no-tsconfig']) throw wrongUsage('Give either --tsconfig or --no-tsconfig.');
  const version = choice('graphql-version', flags['graphql-version'], ['16', '17']);
  return {
    alias: flags.alias && Object.fromEntries(flags.alias.map(aliasOf)),
    tsconfig: flags['no-tsconfig'] ? false : flags.tsconfig && existing('--tsconfig', flags.tsconfig, 'file'),
    root: flags.root && existing('--root', flags.root, 'folder'),
    prune: flags.prune,
    onConflict: choice('on-conflict', flags['on-conflict'], ['error', 'first', 'rename']),
    schemaMode: choice('schema-mode', flags['schema-mode'], ['pick', 'merge']),
    strict: flags.strict,
    graphqlVersion: version && (Number(version) as 16 | 17),
    allowLegacyFragmentVariables: flags['allow-legacy-fragment-variables'],
    experimentalFragmentArguments: flags['experimental-fragment-arguments'],
  };
}

/** Not `strict`, whose messages are Node's and change with its version. */
function split(args: string[]): { flags: Flags; words: string[] } {
  const { values, positionals, tokens } = parseArgs({ args, options: FLAGS, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(FLAGS, name)) throw wrongUsage(`There is no flag ${rawName}. ${SEE_HELP}`);
    if (FLAGS[name as keyof typeof FLAGS].type === 'boolean') {
      if (value !== undefined) throw wrongUsage(`${rawName} takes no value.`);
    } else if (!value || (!inlineValue && value.startsWith('--'))) {
      throw wrongUsage(`${rawName} needs a value. ${SEE_HELP}`);
    }
  }
  return { flags: values as Flags, words: positionals };
}

export function readArguments(args: string[]): Request {
  const { flags, words } = split(args);
  const [command, ...paths] = words;
  if (flags.version) return { kind: 'version' };
  if (flags.help || command === 'help') return { kind: 'help', command: words.find(isCommand) };
  if (command === undefined || !isCommand(command)) {
    const problem = command === undefined ? 'The command is missing' : `"${shownUrl(command)}" is not a command`;
    throw wrongUsage(`${problem}. Use ${oneOf(Object.keys(COMMANDS))}. ${SEE_HELP}`);
  }
  for (const flag of Object.keys(flags)) {
    const owners = Object.entries(COMMANDS).flatMap(([name, { own }]) =>
      own.some((each) => each === flag) ? name : [],
    );
    if (owners.length > 0 && !owners.includes(command)) {
      throw wrongUsage(`--${flag} belongs to ${owners.join(' and ')}, not to ${command}.`);
    }
  }
  if (flags.project && paths.length > 0) {
    throw wrongUsage('--project takes the paths from the graphql-config file. Leave out either it or the paths.');
  }
  const { formats } = COMMANDS[command];
  const format = choice<string>('format', flags.format, formats) ?? formats[0];
  const schemas = (flags.schema ?? []).map((location) => ({ location }));
  return { kind: 'run', command, paths, format, flags, options: optionsOf(flags), schemas };
}
