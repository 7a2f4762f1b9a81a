// No function of the toolkit has a result to put warnings on. They go to `onWarning`, else to the process.
import { emitOnce } from '../api/schema.js';
import { GraphQLImportError, wrongArgument } from '../core/errors.js';
import { UNNAMED_SOURCE } from '../core/foreign.js';
import type { Diagnostic, Options } from '../core/types.js';

export type WarningOptions = Pick<Options, 'onWarning' | 'strict'>;

export function warn(warning: Diagnostic, { onWarning = emitOnce, strict }: WarningOptions): void {
  if (typeof onWarning !== 'function') throw wrongArgument('onWarning', 'a function', onWarning);
  if (strict) throw new GraphQLImportError(warning);
  onWarning(warning);
}

function withoutPlace(code: Diagnostic['code'], file: string, message: string): Diagnostic {
  return { code, message, file, line: 1, column: 1, importChain: [file] };
}

export const passedOver = (folder: string, what: string): Diagnostic =>
  withoutPlace('UNREADABLE', folder, `${folder}: ${what}`.replace(/[^\P{Cc}\n]/gu, '\ufffd'));

export const ignoredOption = (name: string, cure: string): Diagnostic =>
  withoutPlace('IGNORED_OPTION', UNNAMED_SOURCE, `The option "${name}" has no effect here. ${cure}`);
