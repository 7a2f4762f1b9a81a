// `check --fix`: writes the edits that the core plans. One edit may rely on another, so no file is replaced until
// every draft is ready, and a file that cannot be changed calls for a new plan without it.
import { readFileSync } from 'node:fs';
import { ask, askInBackground, decodeBytes } from '../../core/jobs.js';
import { count } from '../../core/message.js';
import type { FileFix } from '../../core/protocol.js';
import { heedSignals } from '../../files/draft.js';
import { nameOf } from '../../files/paths.js';
import { Failure, isSystemError, reasonOf, Status } from '../../project/failure.js';
import type { Project } from '../../project/index.js';
import { claimsAmong } from '../claims.js';
import { complain, tell, withProgress } from '../report/terminal.js';
import { CHANGED_MEANWHILE, Refusal, Replacement } from './replacement.js';
import { splice } from './splice.js';

/** As the core holds it, with U+FFFD for what cannot be decoded. */
function textOf(bytes: Buffer, path: string): string | undefined {
  const decoded = decodeBytes(bytes, path);
  return 'Ok' in decoded ? decoded.Ok.replace(/\p{Surrogate}/gu, '\ufffd') : undefined;
}

/** Nothing, if another run has just made the same change. */
function prepare({ path, before, after, rounds }: FileFix): Replacement | undefined {
  const bytes = readFileSync(path);
  const text = textOf(bytes, path);
  if (text === after) return undefined;
  if (text !== before) throw new Refusal(CHANGED_MEANWHILE);
  const content = rounds.reduce(splice, bytes);
  if (textOf(content, path) !== after) throw new Refusal('its bytes would not give the planned text. Edit it by hand');
  return new Replacement(path, bytes, content);
}

class Fixing {
  readonly done: FileFix[] = [];
  /** The paths of the files that are left as they are. */
  readonly frozen: string[] = [];

  /** Returns whether the plan was carried out. */
  async write(plan: FileFix[]): Promise<boolean> {
    const known = this.frozen.length;
    const ready = new Map<FileFix, Replacement>();
    try {
      for (const fix of plan) {
        const replacement = this.#attempt(fix, () => prepare(fix));
        if (replacement) ready.set(fix, replacement);
        await heedSignals();
      }
      for (const [fix, replacement] of ready) {
        if (this.frozen.length === known && this.#attempt(fix, () => replacement.commit())) this.done.push(fix);
      }
    } finally {
      for (const replacement of ready.values()) replacement.discard();
    }
    return this.frozen.length === known;
  }

  #attempt<Result>({ path }: FileFix, work: () => Result): Result | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Refusal) && !isSystemError(error)) throw error;
      const message = `Cannot fix ${nameOf(path)}: ${error instanceof Refusal ? error.message : reasonOf(error)}.`;
      if ('code' in error && (error.code === 'ENOSPC' || error.code === 'EDQUOT')) {
        throw new Failure(`${message} Make room, and run the command again.`, Status.Fault);
      }
      this.frozen.push(path);
      complain(message);
      return undefined;
    }
  }
}

function summary(done: FileFix[]): string {
  const total = (kind: 'mended' | 'added' | 'removed') => done.reduce((sum, fix) => sum + fix[kind], 0);
  const kinds = (['mended', 'added', 'removed'] as const).filter((kind) => total(kind) > 0);
  const changes = kinds.map((kind) => `${kind} ${count(total(kind), kind === 'mended' ? 'path' : 'import')}`);
  return `Fixed ${count(new Set(done.map(({ path }) => path)).size, 'file')}: ${changes.join(' and ')}.`;
}

/** The files that more than one project reads. Each plans alone, and could remove what another needs. */
function sharedFiles(projects: Project[]): string[] {
  const seen = new Set<string>();
  const read = ({ entries, options }: Project) =>
    ask('importGraph', null, entries, options).files.map(({ path }) => path);
  return projects.length > 1
    ? [...new Set(projects.flatMap(read).filter((path) => seen.has(path) || !seen.add(path)))]
    : [];
}

async function fixEach(projects: Project[], fixing: Fixing, shared: string[], removeUnused: boolean): Promise<void> {
  const claimsOn = claimsAmong(projects);
  for (const project of projects) {
    const { entries, options } = project;
    const task = { claims: removeUnused ? claimsOn(project) : [] };
    for (let isWritten = false; !isWritten; ) {
      const args = { removeUnused, frozen: [...shared, ...fixing.frozen] };
      const plan = await withProgress('Fixing', () => askInBackground('fix', args, entries, options, task));
      if ('Err' in plan) throw new Failure(`The fixes to ${nameOf(plan.Err)} undo each other.`, Status.Fault);
      isWritten = await fixing.write(plan.Ok);
    }
  }
}

export async function fix(projects: Project[], removeUnused: boolean): Promise<Status> {
  const fixing = new Fixing();
  const shared = sharedFiles(projects);
  // What one project may need of another is known only once its own paths are mended.
  if (removeUnused && projects.length > 1) await fixEach(projects, fixing, shared, false);
  await fixEach(projects, fixing, shared, removeUnused);
  if (shared.length > 0)
    tell(`--fix leaves ${count(shared.length, 'file')} alone that several projects share. Use --project to edit them.`);
  if (fixing.done.length > 0) tell(summary(fixing.done));
  return fixing.frozen.length > 0 ? Status.Fault : Status.Ok;
}
