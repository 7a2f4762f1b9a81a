import { readFileSync, rmSync } from 'node:fs';
import { dirname, join, relative, resolve } from 'node:path';
import { GraphQLImportError } from '../../core/errors.js';
import type { Outcome } from '../../core/outcome.js';
import { runSync } from '../../core/run.js';
import { type Entry, entriesOf, expandEntries, inputsOf, STDIN } from '../entries.js';
import { Failure, isSystemError, Status, wrongUsage } from '../failure.js';
import { findFiles } from '../files/find.js';
import { isWithin, nameOf, realPath } from '../files/names.js';
import { keepBuilding } from '../files/watch.js';
import { refuseToReplace, writeWhole } from '../files/write.js';
import type { Command } from '../main.js';
import { Findings } from '../report/findings.js';
import { asText, tellFindings } from '../report/formats.js';
import { complain, count, painter, print, tell, write } from '../report/terminal.js';
import type { Invocation } from '../usage.js';

const ELSEWHERE = 'Choose another --out-dir.';

async function expand(entries: Entry[], { format, options }: Invocation) {
  const isJson = format === 'json';
  const outcomes = await expandEntries(entries, { ...options, noLocation: true }, { noText: isJson, noTree: !isJson });
  const findings = new Findings().take(outcomes);
  const contentOf = (outcome: Outcome): string | undefined => {
    if (outcome.errors.length > 0) return undefined;
    try {
      return `${isJson ? JSON.stringify(outcome.document(), null, 2) : outcome.text()}\n`;
    } catch (error) {
      if (error instanceof RangeError) throw new Failure('An expansion is too large to write as JSON.', Status.Fault);
      if (!(error instanceof GraphQLImportError)) throw error;
      findings.error(error);
    }
  };
  return { outcomes, findings, contents: outcomes.map(contentOf) };
}

async function printOne(invocation: Invocation): Promise<Status> {
  const entries = await entriesOf(invocation.paths);
  if (entries.length > 1) throw wrongUsage(`That is ${entries.length} files. Name one, or write them with --out-dir.`);
  const { findings, contents } = await expand(entries, invocation);
  tellFindings(findings);
  print(contents[0] ?? '');
  return findings.status;
}

function commonFolder(folders: string[]): string {
  let common = folders[0];
  while (!folders.every((folder) => isWithin(common, folder))) {
    if (dirname(common) === common) throw wrongUsage('With --out-dir, all paths must be on one drive.');
    common = dirname(common);
  }
  return common;
}

/** What we write has no comment, no import and one layout, so it is its own expansion. */
function looksWrittenByUs(file: string): boolean {
  const [outcome] = runSync({ entries: [file], options: {}, task: { noTree: true } });
  return outcome.errors.length === 0 && `${outcome.text()}\n` === readFileSync(file, 'utf8');
}

/** The files of one --out-dir, over one build or many. */
class Mirror {
  /** The folders in which a change matters. */
  folders: string[] = [];
  #targets: Set<string> | undefined;

  constructor(
    private readonly outDir: string,
    private readonly invocation: Invocation,
  ) {}

  /** An --out-dir inside a searched folder holds the last run's results, which are no entries. */
  #plan() {
    const { paths, format } = this.invocation;
    const { files, bases, folders } = findFiles(paths, this.#targets !== undefined);
    this.folders = folders;
    const realOut = realPath(this.outDir);
    const isNested = !bases.some((base) => isWithin(realOut, realPath(base)));
    const isResult = (file: string) => isWithin(this.outDir, file) || isWithin(realOut, file);
    const entries = isNested ? files.filter((file) => !isResult(file)) : files;
    if (entries.length === 0 && !this.#targets) throw wrongUsage(`Every file is inside --out-dir. ${ELSEWHERE}`);
    const base = commonFolder(bases);
    const targets = entries.map((file) => join(this.outDir, relative(base, file)) + (format === 'json' ? '.json' : ''));
    const isNew = (file: string) => !this.#targets?.has(file);
    const sources = isNested ? files.filter((file) => isResult(file) && isNew(file) && !looksWrittenByUs(file)) : [];
    return { entries, targets, sources };
  }

  async build(): Promise<{ findings: Findings; total: number; changed: number }> {
    const { entries, targets, sources } = this.#plan();
    const { outcomes, findings, contents } = await expand(entries, this.invocation);
    const inputs = inputsOf(entries, outcomes, this.invocation.options);
    const missing = outcomes.flatMap((outcome) => outcome.missing);
    this.folders = [
      ...new Set([...this.folders, process.cwd(), ...[...inputs, ...missing].map((file) => dirname(file))]),
    ];

    const current = new Set(targets);
    const orphans = [...(this.#targets ?? [])].filter((target) => !current.has(target));
    refuseToReplace([...inputs, ...sources], [...targets, ...orphans], ELSEWHERE);
    const written = targets.filter((target, index) => contents[index] && writeWhole(target, contents[index]));
    for (const orphan of orphans) rmSync(orphan, { force: true });
    this.#targets = new Set(targets.filter((target, index) => contents[index] || this.#targets?.has(target)));
    return { findings, total: contents.filter(Boolean).length, changed: written.length + orphans.length };
  }
}

/** Says only what is new, since most changes in a folder change nothing here. */
function keepCurrent(mirror: Mirror, outDir: string, first: Findings): Promise<never> {
  const describe = (findings: Findings) => asText(findings.list(), painter('stderr'));
  let lastReport = describe(first);
  tell('Watching for changes.');
  return keepBuilding(mirror.folders, async () => {
    try {
      const { findings, changed } = await mirror.build();
      const report = describe(findings);
      if (report !== lastReport) write('stderr', report || 'No problems now.\n');
      if (changed > 0) tell(`Updated ${count(changed, 'file')} in ${nameOf(outDir)}.`);
      lastReport = report;
    } catch (error) {
      if (!(error instanceof Failure) && !isSystemError(error)) throw error;
      if (error.message !== lastReport) complain(error.message);
      lastReport = error.message;
    }
    return mirror.folders;
  });
}

export const run: Command = async (invocation) => {
  const { paths, flags } = invocation;
  if (!flags['out-dir']) {
    if (flags.watch) throw wrongUsage('--watch needs --out-dir.');
    return printOne(invocation);
  }
  if (paths.includes(STDIN)) throw wrongUsage('Standard input has no name to write it under. Leave out --out-dir.');
  const outDir = resolve(flags['out-dir']);
  const mirror = new Mirror(outDir, invocation);
  const { findings, total } = await mirror.build();
  tellFindings(findings);
  tell(`Expanded ${count(total, 'file')} into ${nameOf(outDir)}.`);
  return flags.watch ? keepCurrent(mirror, outDir, findings) : findings.status;
};
