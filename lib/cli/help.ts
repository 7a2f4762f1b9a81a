import { COMMANDS, type CommandName, FLAGS } from './flags.js';

const PATHS = `A PATH is a file, a folder, a glob, or - for standard input.
Folders and globs skip node_modules and what .gitignore lists.
The schema and the options come from the project's graphql-config file, and with no PATH the documents do too.`;

const STATUS = 'Exit status: 0 if there are no errors, 1 for a fault in the files, 2 for wrong usage.';

const COLUMN = 23;

/** The flags of one command, or without one those of every command. */
function flagLines(command?: CommandName): string {
  const lines = Object.entries(FLAGS).flatMap(([name, { value, short, help }]) => {
    const text = typeof help === 'string' ? !command && help : command && help[command];
    const head = `  ${short ? `-${short}, ` : ''}--${name}${value ? ` ${value}` : ''}`;
    return text ? `${head.length < COLUMN - 1 ? head.padEnd(COLUMN) : `${head}\n${' '.repeat(COLUMN)}`}${text}` : [];
  });
  return lines.join('\n');
}

export function helpFor(name: CommandName | undefined): string {
  const all = Object.keys(COMMANDS) as CommandName[];
  const shown = name ? [name] : all;
  const examples = shown.flatMap((key) => COMMANDS[key].examples.map((args) => `  gql-import ${key} ${args}`));
  const sections = [
    `Usage: gql-import ${name ?? 'COMMAND'} [PATH...] [FLAGS]`,
    name
      ? `${COMMANDS[name].about}.`
      : `Commands:\n${all.map((key) => `  ${key.padEnd(9)}${COMMANDS[key].about}`).join('\n')}`,
    PATHS,
    ...shown.map((key) => `Flags of ${key}:\n${flagLines(key)}`),
    `Flags of every command:\n${flagLines()}`,
    `Examples:\n${examples.join('\n')}`,
    STATUS,
  ];
  return `${sections.join('\n\n')}\n`;
}
