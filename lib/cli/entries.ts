// The projects that a command works on, and the expansions of their entries.
import { resolve } from 'node:path';
import { count } from '../core/message.js';
import { Outcome } from '../core/outcome.js';
import { type Call, runHere } from '../core/run.js';
import { wrongUsage } from '../project/failure.js';
import { Findings } from '../project/findings.js';
import { type Entry, type Project, projectsOf, type Selection } from '../project/index.js';
import type { Observer } from '../project/pointers.js';
import { decode } from '../project/read.js';
import { checkRuleNames } from '../project/validation.js';
import { note, withProgress } from './report/terminal.js';
import type { Invocation } from './usage.js';

export const STDIN = '-';

/** For a run that does not watch. */
export const newObserver = ({ options }: Invocation): Observer => ({ findings: new Findings(options.strict), note });

/** It stands in the current folder, so its imports start there. */
async function standardInput() {
  const chunks: Buffer[] = [];
  for await (const chunk of process.stdin) chunks.push(chunk);
  return { path: resolve('<stdin>'), source: decode(Buffer.concat(chunks), '<stdin>') };
}

export async function projectsFor(
  { paths, flags, options }: Invocation,
  observer: Observer,
  more: Partial<Selection> = {},
): Promise<Project[]> {
  const validation = { deprecated: flags.deprecated, ignoreRules: flags['ignore-rule'] };
  try {
    checkRuleNames('--ignore-rule', validation.ignoreRules ?? [], observer.note);
  } catch (error) {
    throw error instanceof TypeError ? wrongUsage(error.message) : error;
  }
  const selection = {
    paths: paths.filter((path) => path !== STDIN),
    stdin: paths.includes(STDIN) ? await standardInput() : undefined,
    project: flags.project,
    noConfig: flags['no-config'],
    schemas: flags.schema ?? [],
    options,
    validation,
  };
  return projectsOf({ ...selection, ...more }, observer);
}

/** Without a schema, these would be ignored. */
export function refuseValidationFlags({ flags }: Invocation, cure: string): void {
  const flag = (['deprecated', 'ignore-rule'] as const).find((name) => flags[name]);
  if (flag) throw wrongUsage(`--${flag} needs ${cure}.`);
}

/** The same observer, with a project's own `strict`. */
export const observing = (observer: Observer, { options }: Project): Observer => ({
  ...observer,
  findings: observer.findings.withStrict(options.strict),
});

/** Each outcome holds every error of its entry. */
export const expandEntries = (call: Call): Promise<Outcome[]> =>
  withProgress(`Expanding ${count(call.entries.length, 'file')}`, () => runHere(call));

const pathOf = (entry: Entry): string => (typeof entry === 'string' ? entry : entry.path);

/** Every file that was read. */
export function filesRead(projects: Project[], outcomes: Outcome[]): string[] {
  const named = projects.flatMap(({ entries, options, config }) => [
    ...entries.map(pathOf),
    options.tsconfig,
    config?.file,
  ]);
  return [...named.filter((path) => typeof path === 'string'), ...Outcome.inputsOfAll(outcomes).files];
}
