import { Outcome } from '../../core/outcome.js';
import type { Claim } from '../../core/protocol.js';
import { Status, wrongUsage } from '../../project/failure.js';
import type { ProjectDiagnostic } from '../../project/findings.js';
import type { Project } from '../../project/index.js';
import type { Observer } from '../../project/pointers.js';
import { schemaParts } from '../../project/schema.js';
import { claimsAmong } from '../claims.js';
import { expandEntries, newObserver, observing, projectsFor, refuseValidationFlags, STDIN } from '../entries.js';
import { fix } from '../fix/index.js';
import { printFindings, summary } from '../report/formats.js';
import { print } from '../report/terminal.js';
import { startOf } from '../start.js';
import type { Command, Invocation } from '../usage.js';
import { keepCurrent } from '../watch.js';

const hasUnusedImport = ({ warnings }: Outcome): boolean =>
  warnings.some(({ code }: ProjectDiagnostic) => code === 'UNUSED_IMPORT');

async function check(project: Project, observer: Observer, claimsOn: (project: Project) => Claim[]): Promise<void> {
  const { entries, schema, options, validation, isSchemaOptional, config } = project;
  if (config && schema.list.length === 0 && (validation.deprecated || validation.ignoreRules?.length))
    observer.note?.(`warning: ${config.title} has no "schema", so nothing is validated there.`);
  const parts = await schemaParts(schema, options, observer, isSchemaOptional);
  const checkWith = (claims: Claim[]) =>
    expandEntries({
      entries: [...parts, ...entries],
      options,
      job: { check: validation },
      task: { schemaParts: parts.length, noText: true, noTree: true, claims },
    });
  const alone = await checkWith([]);
  // Claims change only what is said of an unused import, so most runs need not read the claimants.
  const claims = alone.some(hasUnusedImport) ? claimsOn(project) : [];
  const outcomes = claims.length > 0 ? await checkWith(claims) : alone;
  observer.findings.take(outcomes);
  observer.watch?.(Outcome.inputsOfAll(outcomes));
}

/** Returns the number of files. */
async function checkAll(projects: Project[], observer: Observer): Promise<number> {
  const claimsOn = claimsAmong(projects);
  for (const project of projects) await check(project, observing(observer, project), claimsOn);
  return new Set(projects.flatMap(({ entries }) => entries)).size;
}

function refuseWrongUsage({ flags, format, paths }: Invocation): void {
  if (flags['remove-unused'] && !flags.fix) throw wrongUsage('--remove-unused needs --fix.');
  if (flags.fix && paths.includes(STDIN)) throw wrongUsage('--fix changes files, so it cannot take "-".');
  if (!flags.watch) return;
  if (flags.fix) throw wrongUsage('--fix would change files while you edit them. Leave out it or --watch.');
  if (paths.includes(STDIN)) throw wrongUsage('--watch follows files, so it cannot take "-".');
  if (format !== 'text') throw wrongUsage('--watch reports as text. Leave out --format.');
}

const run: Command = async (invocation) => {
  const { flags, format } = invocation;
  refuseWrongUsage(invocation);
  const observer = newObserver(invocation);
  const projects = await projectsFor(invocation, observer, { skipsExcluded: true });
  if (projects.every(({ schema }) => schema.list.length === 0))
    refuseValidationFlags(invocation, '--schema, or a "schema" in the graphql-config file');
  const fixing = flags.fix ? await fix(projects, flags['remove-unused'] === true) : Status.Ok;
  let files = await checkAll(projects, observer);

  const { findings } = observer;
  printFindings(findings, format, 'stdout');
  if (format === 'text') print(`${summary(findings.list(), files)}\n`);
  if (!flags.watch) return fixing === Status.Ok ? findings.status : fixing;
  const again = async (watching: Observer) => {
    files = await checkAll(
      await projectsFor(invocation, watching, { skipsExcluded: true, mayBeEmpty: true }),
      watching,
    );
    return undefined;
  };
  return keepCurrent(again, findings, (now) => `${summary(now, files)}\n`);
};

export const start = startOf(run);
