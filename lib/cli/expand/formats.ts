// What `expand` makes of an entry, in each format.

import { readFileSync } from 'node:fs';
import { GraphQLImportError } from '../../core/errors.js';
import type { Outcome } from '../../core/outcome.js';
import type { Task } from '../../core/settings.js';
import type { Options } from '../../core/types.js';
import { contentsOf, MODULE_TASK } from '../../module/contents.js';
import { Failure, Status } from '../../project/failure.js';
import type { Findings } from '../../project/findings.js';
import type { Project } from '../../project/index.js';
import { GENERATED_HEADER, GENERATED_MARK } from '../../project/write.js';
import { expandEntries } from '../entries.js';

interface Format {
  task: Task;
  contentOf(outcome: Outcome, options: Options): string;
}

export const isOurModule = (file: string): boolean => readFileSync(file, 'utf8').trimStart().startsWith(GENERATED_MARK);

export const isModule = (format: string): boolean => format === 'js' || format === 'cjs';

function moduleFormat(name: string): Format {
  const { emitCommonJs, emitEsModule }: typeof import('../../module/emit.js') = require('../../module/emit.js');
  const emit = name === 'cjs' ? emitCommonJs : emitEsModule;
  return {
    task: MODULE_TASK,
    contentOf: (outcome, options) => GENERATED_HEADER + emit(contentsOf(outcome, options)),
  };
}

function formatOf(name: string): Format {
  if (isModule(name)) return moduleFormat(name);
  if (name === 'graphql') return { task: { noTree: true }, contentOf: (outcome) => `${outcome.text()}\n` };
  return { task: { noText: true }, contentOf: (outcome) => `${JSON.stringify(outcome.document(), null, 2)}\n` };
}

/** An entry with a fault has no content. */
export async function expandTo(
  { entries, options }: Pick<Project, 'entries' | 'options'>,
  format: string,
  findings: Findings,
) {
  const { task, contentOf } = formatOf(format);
  const outcomes = await expandEntries({ entries, options: { ...options, noLocation: true }, task });
  findings.take(outcomes);
  const contents = outcomes.map((outcome) => {
    if (outcome.errors.length > 0) return undefined;
    try {
      return contentOf(outcome, options);
    } catch (error) {
      if (error instanceof RangeError) {
        throw new Failure(`An expansion is too large to write as ${format.toUpperCase()}.`, Status.Fault);
      }
      if (!(error instanceof GraphQLImportError)) throw error;
      findings.error(error);
      return undefined;
    }
  });
  return { outcomes, contents };
}
