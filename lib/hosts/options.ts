import { wrongArgument } from '../core/errors.js';
import { checkOptions } from '../core/settings.js';
import type { Options } from '../core/types.js';

/** The options of every integration. Here `onConflict` defaults to `'first'`, and `onWarning` replaces the host's log. */
export interface HostOptions extends Omit<Options, 'source'> {
  /** `'string'` exports minified text instead of trees. Default: `'document'`. */
  output?: 'document' | 'string';
}

export function checkHostOptions(options: HostOptions & { esModule?: boolean }): void {
  checkOptions(options);
  const { output, esModule } = options;
  if (output !== undefined && output !== 'document' && output !== 'string') {
    throw wrongArgument('options.output', 'one of "document", "string"', output);
  }
  if (esModule !== undefined && typeof esModule !== 'boolean') {
    throw wrongArgument('options.esModule', 'a boolean', esModule);
  }
}
