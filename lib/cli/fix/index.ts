// `check --fix`: writes the edits that the core plans.
import { readFileSync } from 'node:fs';
import { sep } from 'node:path';
import { askInBackground, decodeBytes } from '../../core/jobs.js';
import type { Options } from '../../core/types.js';
import type { Entry } from '../entries.js';
import { Failure, isSystemError, reasonOf, Status } from '../failure.js';
import { nameOf } from '../files/names.js';
import { rewrite } from '../files/write.js';
import { complain, count, tell, withProgress } from '../report/terminal.js';
import { type Edit, splice } from './splice.js';

/** `Fixes` in src/check/fix. */
interface Fixes {
  files: FileFix[];
  refusals: { file: string; line: number; column: number; fragment: string; reason: string }[];
}

interface FileFix {
  path: string;
  source: string;
  edits: Edit[];
  added: number;
  removed: number;
}

/** Returns what kept the file from being written, if anything did. */
function apply({ path, source, edits }: FileFix): string | undefined {
  try {
    const bytes = readFileSync(path);
    const now = decodeBytes(bytes, path);
    if (!('Ok' in now) || now.Ok.replace(/\p{Surrogate}/gu, '\ufffd') !== source) return 'it has changed meanwhile';
    rewrite(path, splice(bytes, edits));
    return undefined;
  } catch (error) {
    if (!isSystemError(error)) throw error;
    return reasonOf(error);
  }
}

function summary(done: FileFix[]): string {
  const total = (kind: 'added' | 'removed') => done.reduce((sum, fix) => sum + fix[kind], 0);
  const kinds = (['added', 'removed'] as const).filter((kind) => total(kind) > 0);
  const changes = kinds.map((kind) => `${kind} ${count(total(kind), 'import')}`);
  return `Fixed ${count(new Set(done.map(({ path }) => path)).size, 'file')}: ${changes.join(' and ')}.`;
}

/** Removing one import can leave another unused, so this goes on until a round finds nothing to do. */
export async function fix(entries: Entry[], options: Options, removeUnused: boolean): Promise<Status> {
  const done: FileFix[] = [];
  const failed = new Set<string>();
  const seen = new Set<string>();
  let fixes: Fixes;
  let due: FileFix[];
  do {
    fixes = await withProgress('Fixing', () => askInBackground<Fixes>({ fix: { removeUnused } }, entries, options, {}));
    due = fixes.files.filter(({ path }) => !failed.has(path));
    const round = JSON.stringify(due);
    if (seen.has(round)) throw new Failure(`The fixes to ${nameOf(due[0].path)} undo each other.`, Status.Fault);
    seen.add(round);
    for (const file of due) {
      const trouble = apply(file);
      if (trouble === undefined) done.push(file);
      else {
        failed.add(file.path);
        complain(`Cannot fix ${nameOf(file.path)}: ${trouble}.`);
      }
    }
  } while (due.length > 0);

  for (const { file, line, column, fragment, reason } of fixes.refusals) {
    const why = ` ${reason}`.replaceAll(` ${process.cwd()}${sep}`, ' ');
    tell(`${nameOf(file)}:${line}:${column}: No import was added for "${fragment}".${why}`);
  }
  if (done.length > 0) tell(summary(done));
  return failed.size > 0 ? Status.Fault : Status.Ok;
}
