// No function of the toolkit has a result to put warnings on. They go to `onWarning`, else to the process.
import { emitWarnings } from '../core/digest.js';
import { diagnosticOf, GraphQLImportError, wrongArgument } from '../core/errors.js';
import { UNNAMED_SOURCE } from '../core/foreign.js';
import { detailsAt } from '../core/message.js';
import type { Diagnostic, Options } from '../core/types.js';
import type { Glob } from '../files/glob.js';
import { type Matches, type SearchOptions, search } from '../files/search.js';

export type WarningOptions = Pick<Options, 'onWarning' | 'strict'>;

export function warn(
  warning: Diagnostic,
  { onWarning = (only) => emitWarnings([only]), strict }: WarningOptions,
): void {
  if (typeof onWarning !== 'function') throw wrongArgument('onWarning', 'a function', onWarning);
  if (strict) throw new GraphQLImportError(warning);
  onWarning(warning);
}

/** The one search for files, with a warning for each place that it could not look into. */
export function searchAndWarn(pointer: string | Glob, options: SearchOptions, warnings: WarningOptions): Matches {
  const matches = search(pointer, { matching: {}, ...options });
  for (const [file, what] of matches.passedOver) {
    const cure = 'Mend that, or leave it out with the ignore option.';
    warn(
      diagnosticOf(detailsAt({ code: 'UNREADABLE', file, summary: `A glob passes over this, ${what}.`, cure })),
      warnings,
    );
  }
  return matches;
}

/** It has no place, so its message names none. */
export function ignoredOption(name: string, cure: string): Diagnostic {
  const [message, file] = [`The option "${name}" has no effect here. ${cure}`, UNNAMED_SOURCE];
  return { code: 'IGNORED_OPTION', message, file, line: 1, column: 1, importChain: [file] };
}
