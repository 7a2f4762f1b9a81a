// From the command line to an `Invocation`.
import { resolve } from 'node:path';
import { flagOf, type Kind, OPTION_NAMES, OPTIONS, type Option } from '../core/options.js';
import type { Options } from '../core/types.js';
import { shownUrl } from '../core/url.js';
import { existing, type Status, wrongUsage } from '../project/failure.js';
import { GENERATOR_OPTIONS, type GeneratorOptions, MODULE_NAMES } from '../project/types-options.js';
import { COMMANDS, type CommandName, FLAGS, type Flags } from './flags.js';
import { tokenize } from './tokens.js';

export interface Invocation {
  kind: 'run';
  command: CommandName;
  paths: string[];
  format: string;
  flags: Flags;
  /** Only what the flags say. */
  options: Options;
  types: Pick<GeneratorOptions, (typeof MODULE_NAMES)[number]>;
}

export type Command = (invocation: Invocation) => Promise<Status>;

type Values = Flags & Record<string, string | string[] | boolean | undefined>;

export const isCommand = (word: string): word is CommandName => Object.hasOwn(COMMANDS, word);

const SEE_HELP = 'See gql-import --help.';
const oneOf = (words: readonly unknown[]): string => `${words.slice(0, -1).join(', ')} or ${words.at(-1)}`;

function choice<T>(flag: string, value: string, choices: readonly T[]): T {
  const chosen = choices.find((it) => String(it) === value);
  if (chosen === undefined) throw wrongUsage(`--${flag} takes ${oneOf(choices)}, not "${value}".`);
  return chosen;
}

function aliasOf(pair: string): [string, string] {
  const [, key, folder] = /^([^=]+)=(.+)$/s.exec(pair) ?? [];
  if (!key) throw wrongUsage(`--alias takes KEY=DIR, as in --alias '~=src', not "${pair}".`);
  return [key, resolve(folder)];
}

function optionValue(flag: string, kind: Kind, given: string | string[] | boolean): unknown {
  if (typeof given === 'boolean') return given;
  if (Array.isArray(given)) return Object.fromEntries(given.map(aliasOf));
  if (typeof kind !== 'string') return choice(flag, given, kind);
  return existing(`--${flag}`, given, kind === 'folder' ? 'folder' : 'file');
}

function optionsOf<Name extends string>(values: Values, names: readonly Name[], table: Record<Name, Option>): object {
  const options: Record<string, unknown> = {};
  for (const name of names) {
    const given = values[flagOf(name)];
    if (given !== undefined) options[name] = optionValue(flagOf(name), table[name].kind, given);
  }
  return options;
}

/** The first argument that is neither a flag nor a flag's value. */
export const firstWord = (args: string[]): string | undefined => tokenize(args, FLAGS).words[0];

function split(args: string[]): { values: Values; words: string[] } {
  const { flags, words } = tokenize(args, FLAGS);
  const values: Record<string, Values[string]> = {};
  for (const { name, rawName, value, isInline } of flags) {
    if (!Object.hasOwn(FLAGS, name)) throw wrongUsage(`There is no flag ${rawName}. ${SEE_HELP}`);
    if (!FLAGS[name].value) {
      if (value !== undefined) throw wrongUsage(`${rawName} takes no value.`);
      values[name] = true;
    } else if (!value || (!isInline && value.startsWith('--'))) {
      throw wrongUsage(`${rawName} needs a value. ${SEE_HELP}`);
    } else {
      values[name] = FLAGS[name].multiple ? [...((values[name] as string[] | undefined) ?? []), value] : value;
    }
  }
  return { values: values as Values, words };
}

const EXCLUSIVE = [
  ['tsconfig', 'no-tsconfig'],
  ['project', 'no-config'],
  ['out-dir', 'out-file'],
];

export function readArguments(
  args: string[],
): Invocation | { kind: 'help'; command?: CommandName } | { kind: 'version' } {
  const { values, words } = split(args);
  const [command, ...paths] = words;
  if (values.version) return { kind: 'version' };
  if (values.help || command === 'help') return { kind: 'help', command: words.find(isCommand) };
  if (command === undefined || !isCommand(command)) {
    const problem = command === undefined ? 'The command is missing' : `"${shownUrl(command)}" is not a command`;
    throw wrongUsage(`${problem}. Use ${oneOf(Object.keys(COMMANDS))}. ${SEE_HELP}`);
  }
  for (const flag of Object.keys(values)) {
    const { help } = FLAGS[flag];
    if (typeof help !== 'string' && !help[command]) {
      throw wrongUsage(
        `--${flag} belongs to ${Object.keys(help)
          .join(', ')
          .replace(/, (?!.*, )/, ' and ')}, not to ${command}.`,
      );
    }
  }
  for (const [one, other] of EXCLUSIVE)
    if (values[one] && values[other]) throw wrongUsage(`Give either --${one} or --${other}.`);
  const { formats } = COMMANDS[command];
  const format = values.format ? choice<string>('format', values.format, formats) : formats[0];
  const options: Options = optionsOf(values, OPTION_NAMES, OPTIONS);
  if (values['no-tsconfig']) options.tsconfig = false;
  const types = optionsOf(values, MODULE_NAMES, GENERATOR_OPTIONS);
  return { kind: 'run', command, paths, format, flags: values, options, types };
}
