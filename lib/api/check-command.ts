// The command line that checks a schema as `importSchema` has just read it.
import { relative } from 'node:path';
import type { Options } from '../core/types.js';

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

export function checkCommand(entry: string, options: Options): string {
  const { alias = {}, tsconfig, root, schemaMode, graphqlVersion } = options;
  const path = relative('', entry).replace(/^(?=[-!])/, './');
  const words = [path, ...Object.entries(alias).flatMap((pair) => ['--alias', pair.join('=')])];
  if (tsconfig !== undefined) words.push(...(tsconfig === false ? ['--no-tsconfig'] : ['--tsconfig', tsconfig]));
  if (root) words.push('--root', root);
  if (schemaMode) words.push('--schema-mode', schemaMode);
  if (graphqlVersion) words.push('--graphql-version', String(graphqlVersion));
  return `npx gql-import check ${words.map(quoted).join(' ')}`;
}
