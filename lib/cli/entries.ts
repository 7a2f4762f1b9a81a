// The files that a command works on, and their expansions.
import { resolve } from 'node:path';
import type { Outcome } from '../core/outcome.js';
import { runInBackground } from '../core/run.js';
import type { Task } from '../core/settings.js';
import type { Options } from '../core/types.js';
import { native } from '../native/binding.js';
import { Failure, Status } from './failure.js';
import { findFiles } from './files/find.js';
import { count, withProgress } from './report/terminal.js';

export type Entry = string | { path: string; source: string };

export const STDIN = '-';

export const pathOf = (entry: Entry): string => (typeof entry === 'string' ? entry : entry.path);

/** By the core's rules for files. */
export function decode(bytes: Uint8Array, name: string): string {
  const text = native.decodeText(bytes, name);
  if (typeof text === 'string') return text;
  throw new Failure(JSON.parse(text[0]).message.replace('\n', ' '), Status.Fault);
}

/** It stands in the current folder, so its imports start there. */
async function standardInput(): Promise<Entry> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return { path: resolve('<stdin>'), source: decode(Buffer.concat(chunks), '<stdin>') };
}

export async function entriesOf(paths: string[]): Promise<Entry[]> {
  const { files } = findFiles(paths.filter((path) => path !== STDIN));
  return paths.includes(STDIN) ? [await standardInput(), ...files] : files;
}

/** `expandAll`'s driver, whose outcomes hold every error of an entry. */
export function expandEntries(entries: Entry[], options: Options, task: Task): Promise<Outcome[]> {
  const job = { entries, options, task: { ...task, findTsconfig: true } };
  return withProgress(`Expanding ${count(entries.length, 'file')}`, () => runInBackground(job));
}

/** Every file that was read. */
export function inputsOf(entries: Entry[], outcomes: Outcome[], { tsconfig }: Options): string[] {
  const imported = outcomes.flatMap(({ dependencies }) => dependencies);
  return [...entries.map(pathOf), ...imported, ...(tsconfig ? [tsconfig] : [])];
}
