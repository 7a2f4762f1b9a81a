// The command line that checks a schema as `importSchema` has just read it.
import { relative } from 'node:path';
import { flagOf, isRecord, OPTION_NAMES, OPTIONS } from '../core/options.js';
import type { Options } from '../core/types.js';

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

export function checkCommand(entry: string, options: Options): string {
  const flags = OPTION_NAMES.flatMap((name) => {
    const [value, flag] = [options[name], `--${flagOf(name)}`];
    if (!OPTIONS[name].help || value === undefined) return [];
    if (value === false) return name === 'tsconfig' ? '--no-tsconfig' : [];
    if (value === true) return flag;
    return isRecord(value) ? Object.entries(value).flatMap((pair) => [flag, pair.join('=')]) : [flag, String(value)];
  });
  const path = relative('', entry).replace(/^(?=[-!])/, './');
  return `npx gql-import check ${[path, '--no-config', ...flags].map(quoted).join(' ')}`;
}
