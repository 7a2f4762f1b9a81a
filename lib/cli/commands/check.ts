import { Status, wrongUsage } from '../../project/failure.js';
import type { Project } from '../../project/index.js';
import type { Observer } from '../../project/pointers.js';
import { expandEntries, newObserver, observing, projectsFor, STDIN } from '../entries.js';
import { printFindings, summary } from '../report/formats.js';
import { print, withProgress } from '../report/terminal.js';
import type { Command } from '../usage.js';

const schemaModule = (): typeof import('../../project/schema.js') => require('../../project/schema.js');

async function check({ entries, schema, options, isSchemaOptional }: Project, observer: Observer): Promise<void> {
  const parts =
    schema.list.length > 0 ? await schemaModule().schemaParts(schema, options, observer, isSchemaOptional) : [];
  const validates = parts.length > 0;
  const outcomes = await expandEntries({
    entries: [...parts, ...entries],
    options,
    job: 'check',
    task: { schemaParts: parts.length, noText: true, noTree: !validates, reaches: validates ? 'requests' : undefined },
  });
  const { findings } = observer;
  findings.take(outcomes);
  if (!validates) return;
  const ofSchema = outcomes.splice(0, parts.length);
  // `types` can do without what the schema lacks, until a document needs it. Validation cannot.
  const gaps = ofSchema[0].warnings.filter(({ code }) => (code as string) === 'BAD_SCHEMA');
  for (const gap of gaps) findings.error(gap);
  if (gaps.length > 0 || ofSchema.some(({ errors }) => errors.length > 0)) return;
  const { validateAll }: typeof import('../operations/validate.js') = require('../operations/validate.js');
  await withProgress('Validating', () => validateAll(ofSchema[0].document(), outcomes, options, findings));
}

export const run: Command = async (invocation) => {
  const { flags, format } = invocation;
  const removeUnused = flags['remove-unused'] === true;
  if (removeUnused && !flags.fix) throw wrongUsage('--remove-unused needs --fix.');
  if (flags.fix && invocation.paths.includes(STDIN)) throw wrongUsage('--fix changes files, so it cannot take "-".');
  const observer = newObserver(invocation);
  const projects = await projectsFor(invocation, observer, { skipsExcluded: true });
  let fixing: Status = Status.Ok;
  if (flags.fix) {
    const { fix }: typeof import('../fix/index.js') = require('../fix/index.js');
    fixing = await fix(projects, removeUnused);
  }
  for (const project of projects) await check(project, observing(observer, project));

  const { findings } = observer;
  printFindings(findings, format, 'stdout');
  if (format === 'text')
    print(`${summary(findings.list(), new Set(projects.flatMap(({ entries }) => entries)).size)}\n`);
  return fixing === Status.Ok ? findings.status : fixing;
};
