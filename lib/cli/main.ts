// `gql-import`. Start-up is most of a run, so each command is built into a file of its own, and this only chooses one.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { loadCached } from './code-cache.js';
import type { Start } from './start.js';

const fileOf = (command: string): string => join(__dirname, 'commands', `${command}.js`);

/** Any command can show the help, or say that the first word names none. */
function fileFor(args: string[]): string {
  const usage = (): typeof import('./usage.js') => require('./usage.js');
  const word = args[0]?.startsWith('-') ? usage().firstWord(args) : args[0];
  return word && /^[a-z]+$/.test(word) && existsSync(fileOf(word)) ? fileOf(word) : fileOf('graph');
}

export async function main(args: string[]): Promise<void> {
  const command = loadCached<{ start: Start }>(fileFor(args));
  // Any other run may have reached little of the code.
  if (await command.exports.start(args)) command.save();
}
