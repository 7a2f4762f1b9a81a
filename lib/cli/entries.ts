// The files that a command works on, and their expansions.
import { resolve } from 'node:path';
import { GRAPHQL_FILE } from '../core/endings.js';
import { decodeBytes } from '../core/jobs.js';
import { placeOf } from '../core/message.js';
import { Outcome } from '../core/outcome.js';
import { runInBackground } from '../core/run.js';
import type { Task } from '../core/settings.js';
import type { Options } from '../core/types.js';
import { shownUrl } from '../core/url.js';
import { Failure, Status, wrongUsage } from '../project/failure.js';
import { type Found, findFiles, statsOf } from '../project/find.js';
import { count, tell, withProgress } from './report/terminal.js';
import type { Invocation } from './usage.js';

export type Entry = string | { path: string; source: string };

export const STDIN = '-';

export const pathOf = (entry: Entry): string => (typeof entry === 'string' ? entry : entry.path);

/** By the core's rules for files. */
export function decode(bytes: Buffer, name: string): string {
  const decoded = decodeBytes(bytes, name);
  if ('Ok' in decoded) return decoded.Ok;
  throw new Failure(`${placeOf(decoded.Err)} ${decoded.Err.summary} ${decoded.Err.cure}`, Status.Fault);
}

/** It stands in the current folder, so its imports start there. */
async function standardInput(): Promise<Entry> {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return { path: resolve('<stdin>'), source: decode(Buffer.concat(chunks), '<stdin>') };
}

let hasToldOfCode = false;

/** The `documents` of a graphql-config file are for other tools too: they match code, and a glob may match nothing. */
function configuredFiles(paths: string[], name: string, mayBeEmpty: boolean): Found {
  const found = findFiles(paths, true);
  const files = found.files.filter((file) => GRAPHQL_FILE.test(file));
  const absent = paths.find((path) => !/^!|[*?{[(]/.test(path) && !statsOf(path));
  if (absent && !mayBeEmpty)
    throw wrongUsage(`"documents" in ${name}: There is no file or folder at "${shownUrl(absent)}".`);
  if (files.length === 0 && !mayBeEmpty) throw wrongUsage(`"documents" in ${name} matches no GraphQL file.`);
  if (files.length < found.files.length && !hasToldOfCode) {
    const others = count(found.files.length - files.length, 'file');
    tell(`Passing over ${others} that "documents" in ${name} matches: only GraphQL files are read, not code.`);
    hasToldOfCode = true;
  }
  return { ...found, files };
}

/** A path that matches nothing is an error, unless `mayBeEmpty`. */
export function filesOf({ paths, config }: Invocation, mayBeEmpty = false): Found {
  if (config) return configuredFiles(paths, config.name, mayBeEmpty);
  return findFiles(
    paths.filter((path) => path !== STDIN),
    mayBeEmpty,
  );
}

export async function entriesOf(invocation: Invocation): Promise<Entry[]> {
  const { files } = filesOf(invocation);
  return invocation.paths.includes(STDIN) ? [await standardInput(), ...files] : files;
}

/** `expandAll`'s driver, whose outcomes hold every error of an entry. */
export function expandEntries(entries: Entry[], options: Options, task: Task, name?: 'check'): Promise<Outcome[]> {
  const job = { entries, options, task, name };
  return withProgress(`Expanding ${count(entries.length, 'file')}`, () => runInBackground(job));
}

/** Every file that was read. */
export function inputsOf(entries: Entry[], outcomes: Outcome[], { options, config }: Invocation): string[] {
  const read = Outcome.inputsOfAll(outcomes).files;
  return [
    ...entries.map(pathOf),
    ...read,
    ...[options.tsconfig, config?.path].filter((path) => typeof path === 'string'),
  ];
}
