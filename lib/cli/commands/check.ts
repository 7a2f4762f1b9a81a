import { Status, wrongUsage } from '../../project/failure.js';
import { Findings } from '../../project/findings.js';
import { entriesOf, expandEntries, STDIN } from '../entries.js';
import type { Command } from '../main.js';
import { asAnnotations, asText, summary } from '../report/formats.js';
import { painter, print, withProgress } from '../report/terminal.js';

export const run: Command = async (invocation) => {
  const { flags, format, options } = invocation;
  const removeUnused = flags['remove-unused'] === true;
  if (removeUnused && !flags.fix) throw wrongUsage('--remove-unused needs --fix.');
  if (flags.fix && invocation.paths.includes(STDIN)) throw wrongUsage('--fix changes files, so it cannot take "-".');
  const hasSchema = invocation.schemas.length > 0;
  const entries = await entriesOf(invocation);
  // Under `strict` the core would give no document for an entry with a warning, and its other faults would be missed.
  const lenient = { ...options, strict: false };
  let fixing: Status = Status.Ok;
  if (flags.fix) {
    const { fix }: typeof import('../fix/index.js') = require('../fix/index.js');
    fixing = await fix(entries, options, removeUnused);
  }
  const outcomes = await expandEntries(
    entries,
    options,
    {
      noText: true,
      noTree: !hasSchema,
      reaches: hasSchema ? 'requests' : undefined,
    },
    'check',
  );
  const findings = new Findings(options.strict).take(outcomes);

  if (hasSchema) {
    const { loadSchema }: typeof import('../operations/schema.js') = require('../operations/schema.js');
    const { validateAll }: typeof import('../operations/validate.js') = require('../operations/validate.js');
    const schema = await loadSchema({ ...invocation, options: lenient }, findings);
    if (schema) await withProgress('Validating', () => validateAll(schema, outcomes, options, findings));
  }

  const list = findings.list();
  if (format === 'json') print(`${JSON.stringify(list, null, 2)}\n`);
  else if (format === 'github') print(asAnnotations(list));
  else print(`${asText(list, painter('stdout'))}${summary(list, entries.length)}\n`);
  return fixing === Status.Ok ? findings.status : fixing;
};
