// No function of the toolkit has a result to put warnings on. They go to `onWarning`, else to the process.
import { emitWarnings } from '../core/digest.js';
import { diagnosticOf, GraphQLImportError, wrongArgument } from '../core/errors.js';
import { UNNAMED_SOURCE } from '../core/foreign.js';
import { detailsAt } from '../core/message.js';
import type { Diagnostic, Options } from '../core/types.js';

export type WarningOptions = Pick<Options, 'onWarning' | 'strict'>;

export function warn(
  warning: Diagnostic,
  { onWarning = (only) => emitWarnings([only]), strict }: WarningOptions,
): void {
  if (typeof onWarning !== 'function') throw wrongArgument('onWarning', 'a function', onWarning);
  if (strict) throw new GraphQLImportError(warning);
  onWarning(warning);
}

export const passedOver = (file: string, why: string): Diagnostic =>
  diagnosticOf(
    detailsAt({
      code: 'UNREADABLE',
      file,
      summary: `A glob passes over this, ${why}.`,
      cure: 'Mend that, or leave it out with the ignore option.',
    }),
  );

/** It has no place, so its message names none. */
export function ignoredOption(name: string, cure: string): Diagnostic {
  const [message, file] = [`The option "${name}" has no effect here. ${cure}`, UNNAMED_SOURCE];
  return { code: 'IGNORED_OPTION', message, file, line: 1, column: 1, importChain: [file] };
}
