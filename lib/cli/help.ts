import type { CommandName } from './usage.js';

const COMMANDS: Record<CommandName, { about: string; flags: string; examples: string }> = {
  expand: {
    about: 'Print a file with its imports expanded, or write many',
    flags: `  --format FORMAT      graphql (default), json for the tree, or js for ES modules beside the files
  --out-dir DIR        Write each file under DIR, keeping the layout
  --watch              Keep the written files current
  --schema PATH        With --format js, write declarations beside the modules; repeatable
  --scalar NAME=TYPE   As for types
  --typename           As for types`,
    examples: `  gql-import expand src/order.graphql
  gql-import expand src --out-dir build/graphql --watch
  gql-import expand src --format js
  gql-import expand - < query.graphql`,
  },
  check: {
    about: 'Report every problem in every file',
    flags: `  --format FORMAT      text (default), json or github
  --fix                Add the imports that files lack
  --remove-unused      With --fix, also remove the imports that nothing needs
  --schema PATH        Also validate operations against this SDL, introspection JSON or URL; repeatable`,
    examples: `  gql-import check src --alias '~=src'
  gql-import check src --fix
  gql-import check 'src/**/*.graphql' --schema schema.graphql --strict`,
  },
  types: {
    about: 'Write a TypeScript declaration beside each file',
    flags: `  --schema PATH        The schema: SDL, introspection JSON or a URL; repeatable
  --scalar NAME=TYPE   Map a scalar to a type, or to module#Type; repeatable (default: unknown)
  --typename           Add __typename to every object below the root, as Apollo Client does
  --check              Write nothing, and fail if a declaration is out of date
  --watch              Keep the declarations current
  --out-dir DIR        Write them beside the modules of expand --format js --out-dir DIR
  --format FORMAT      How problems are reported: text (default), json or github`,
    examples: `  gql-import types src --schema schema.graphql --scalar DateTime=string
  gql-import types src --schema schema.graphql --typename --watch`,
  },
  persist: {
    about: 'Make a manifest of persisted queries',
    flags: `  --format FORMAT      apollo (default) or relay
  --out FILE           Write the manifest to FILE`,
    examples: `  gql-import persist src --out persisted-query-manifest.json
  gql-import persist src --format relay`,
  },
  graph: {
    about: 'Show who imports what',
    flags: `  --format FORMAT      tree (default), json, mermaid or dot
  --importers FILE     List the entries that a change to FILE affects`,
    examples: `  gql-import graph src --format mermaid
  gql-import graph src --importers src/fragments/price.graphql`,
  },
};

const PATHS = `A PATH is a file, a folder, a glob, or - for standard input.
Folders and globs skip node_modules and what .gitignore lists.
With no PATH, the documents, schema and options come from the project's graphql-config file.`;

const SHARED = `Flags of every command:
  --project NAME       With no PATH: which project of the graphql-config file
  --alias KEY=DIR      Look for imports that start with KEY in DIR; repeatable
  --tsconfig FILE      Try its paths first (default: those of the nearest tsconfig.json, last)
  --no-tsconfig        Look for no tsconfig.json or jsconfig.json
  --root DIR           Refuse files outside DIR
  --prune              Drop imported operations and fragments that nothing spreads
  --on-conflict RULE   Two definitions with one name: error (default), first or rename
  --schema-mode MODE   How types are imported: pick or merge
  --strict             Treat warnings as errors
  --graphql-version N  Whose syntax and printed text to follow: 16 (default) or 17
  --allow-legacy-fragment-variables
                       Accept variables on fragments
  --experimental-fragment-arguments
                       Accept those, and arguments on spreads; implies version 17
  -h, --help           Show help
  -v, --version        Show the version`;

const STATUS = 'Exit status: 0 if there are no errors, 1 for a fault in the files, 2 for wrong usage.';

export function helpFor(name: CommandName | undefined): string {
  const all = Object.entries(COMMANDS);
  const shown = all.filter(([key]) => name === undefined || key === name);
  const sections = [
    `Usage: gql-import ${name ?? 'COMMAND'} [PATH...] [FLAGS]`,
    name
      ? `${COMMANDS[name].about}.`
      : `Commands:\n${all.map(([key, { about }]) => `  ${key.padEnd(9)}${about}`).join('\n')}`,
    PATHS,
    ...shown.map(([key, { flags }]) => `Flags of ${key}:\n${flags}`),
    SHARED,
    `Examples:\n${shown.map(([, { examples }]) => examples).join('\n')}`,
    STATUS,
  ];
  return `${sections.join('\n\n')}\n`;
}
