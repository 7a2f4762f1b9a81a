// The commands and their flags. Parsing and the help both follow from these tables, and from the table of options.
import { flagOf, OPTION_NAMES, OPTIONS } from '../core/options.js';
import { GENERATOR_OPTIONS, MODULE_NAMES } from '../project/types-options.js';

/** The first format is the default. */
export const COMMANDS = {
  expand: {
    about: 'Print a file with its imports expanded, or write many',
    formats: ['graphql', 'json', 'js', 'cjs'],
    examples: ['src/order.graphql', 'src --out-dir build/graphql --watch', 'src --format js', '- < query.graphql'],
  },
  check: {
    about: 'Report every problem in every file',
    formats: ['text', 'json', 'github'],
    examples: ["src --alias '~=src'", 'src --fix', "'src/**/*.graphql' --schema schema.graphql --strict"],
  },
  types: {
    about: 'Write a TypeScript declaration beside each file, or one module for all',
    formats: ['text', 'json', 'github'],
    examples: [
      'src --schema schema.graphql --scalar DateTime=string',
      'src --schema schema.graphql --typename --watch',
      'src --schema schema.graphql --out-file src/graphql.ts --schema-types',
    ],
  },
  persist: {
    about: 'Make a manifest of persisted queries',
    formats: ['apollo', 'relay'],
    examples: ['src --out persisted-query-manifest.json', 'src --format relay'],
  },
  graph: {
    about: 'Show who imports what',
    formats: ['tree', 'json', 'mermaid', 'dot'],
    examples: ['src --format mermaid', 'src --importers src/fragments/price.graphql'],
  },
} as const;

export type CommandName = keyof typeof COMMANDS;

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  multiple?: boolean;
  short?: string;
  /** For every command, or for each of those that take it. */
  help: string | Partial<Record<CommandName, string>>;
}

const forValidation = (help: string) => ({ expand: 'As for types', check: help, types: help, persist: help });

const OWN_FLAGS = {
  format: {
    value: 'FORMAT',
    help: {
      expand: 'graphql (default), json for the tree, or js or cjs for modules beside the files',
      check: 'text (default), json or github',
      types: 'How problems are reported: text (default), json or github',
      persist: 'apollo (default) or relay',
      graph: 'tree (default), json, mermaid or dot',
    },
  },
  schema: {
    value: 'PATH',
    multiple: true,
    help: {
      expand: 'With --format js, write declarations beside the modules; repeatable',
      check: 'Also validate operations against this SDL, introspection JSON or URL; repeatable',
      types: 'The schema: SDL, introspection JSON or a URL; repeatable',
      persist: 'Write no manifest if an operation is invalid under this schema; repeatable',
    },
  },
  deprecated: { help: forValidation('Warn of each use of what the schema has deprecated') },
  'ignore-rule': {
    value: 'NAME',
    multiple: true,
    help: forValidation("Switch off a rule of validation, by graphql-js's name; repeatable"),
  },
  scalar: {
    value: 'NAME=TYPE',
    multiple: true,
    help: { expand: 'As for types', types: 'Map a scalar to a type, or to module#Type; repeatable (default: unknown)' },
  },
  'strict-scalars': { help: { expand: 'As for types', types: 'Refuse a custom scalar that is not mapped' } },
  typename: {
    help: { expand: 'As for types', types: 'Add __typename to every object below the root, as Apollo Client does' },
  },
  'out-dir': {
    value: 'DIR',
    help: {
      expand: 'Write each file under DIR, keeping the layout',
      types: 'Write them beside the modules of expand --format js --out-dir DIR',
    },
  },
  'out-file': { value: 'FILE', help: { types: 'Write one module with all documents and their types' } },
  watch: {
    help: {
      expand: 'Keep the written files current',
      check: 'Check again at each change',
      types: 'Keep the declarations current',
    },
  },
  check: { help: { types: 'Write nothing, and fail if a declaration is out of date' } },
  fix: { help: { check: 'Add the imports that files lack, and mend the paths of files that have moved' } },
  'remove-unused': { help: { check: 'With --fix, also remove the imports that nothing needs' } },
  out: { value: 'FILE', help: { persist: 'Write the manifest to FILE' } },
  importers: { value: 'FILE', help: { graph: 'List the entries that a change to FILE affects' } },
  project: { value: 'NAME', help: 'Take only this project of the graphql-config file' },
  'no-config': { help: 'Look for no graphql-config file' },
  'no-tsconfig': { help: 'Look for no tsconfig.json or jsconfig.json' },
} as const satisfies Record<string, Flag>;

type ValueOf<Given> = Given extends { multiple: true } ? string[] : Given extends { value: string } ? string : boolean;

/** The values of the flags that are no options. */
export type Flags = { -readonly [Name in keyof typeof OWN_FLAGS]?: ValueOf<(typeof OWN_FLAGS)[Name]> };

const optionFlags = OPTION_NAMES.flatMap((name): [string, Flag][] => {
  const { kind, value, help } = OPTIONS[name];
  return help ? [[flagOf(name), { value, help, multiple: kind === 'folders by key' }]] : [];
});

const moduleFlags = MODULE_NAMES.map((name): [string, Flag] => {
  const { value, help } = GENERATOR_OPTIONS[name];
  return [flagOf(name), { value, help: { types: `With --out-file, ${help}` } }];
});

export const FLAGS: Record<string, Flag> = {
  ...OWN_FLAGS,
  ...Object.fromEntries(moduleFlags),
  ...Object.fromEntries(optionFlags),
  help: { short: 'h', help: 'Show help' },
  version: { short: 'v', help: 'Show the version' },
};
