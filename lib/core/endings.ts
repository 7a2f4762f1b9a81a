// What a GraphQL file is called. src/syntax/import_line.rs has the core's list.

/** Tried, in this order, after an import path that has no ending. */
export const TRIED_ENDINGS: readonly string[] = ['.graphql', '.gql', '.graphqls'];

export const GRAPHQL_ENDINGS: readonly string[] = [...TRIED_ENDINGS, '.gqls'];

/** As alternatives of a regular expression, without their dots. */
export const ANY_ENDING = `(?:${GRAPHQL_ENDINGS.map((ending) => ending.slice(1)).join('|')})`;

/** Plain enough for the filters of esbuild and Rolldown, which do not run it in JavaScript. */
export const GRAPHQL_FILE = new RegExp(`\\.${ANY_ENDING}$`, 'i');

/** For messages: `.a, .b or .c`. */
export const listEndings = (endings: readonly string[]): string =>
  `${endings.slice(0, -1).join(', ')} or ${endings.at(-1)}`;
