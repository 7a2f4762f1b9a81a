// What a GraphQL file is called. src/syntax/import_line.rs has the core's list.

/** Tried, in this order, after an import path that has no extension. */
export const TRIED_EXTENSIONS: readonly string[] = ['.graphql', '.gql', '.graphqls'];

export const GRAPHQL_EXTENSIONS: readonly string[] = [...TRIED_EXTENSIONS, '.gqls'];

/** As alternatives of a regular expression, without their dots. */
export const ANY_EXTENSION = `(?:${GRAPHQL_EXTENSIONS.map((extension) => extension.slice(1)).join('|')})`;

/** Plain enough for the filters of esbuild and Rolldown, which do not run it in JavaScript. */
export const GRAPHQL_FILE = new RegExp(`\\.${ANY_EXTENSION}$`, 'i');

/** For messages: `.a, .b or .c`. */
export const listExtensions = (extensions: readonly string[]): string =>
  `${extensions.slice(0, -1).join(', ')} or ${extensions.at(-1)}`;
