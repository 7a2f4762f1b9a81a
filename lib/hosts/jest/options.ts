// The transformer's options, which reach Jest's workers as JSON.
import { isRecord } from '../../core/options.js';
import { type HostOptions, loadOptions, type PortableOptions, unknownOptions } from '../shared/options.js';

export interface JestOptions extends PortableOptions {
  /** Make `require` give `{ default, …names }`, as for a compiled ES module, instead of the document itself. */
  esModule?: boolean;
}

const LOST = '[a function, which does not reach a worker]';

const LOSSES = {
  resolver: 'imports follow the default rules. Put it in a file, and give that path as `resolver`',
  onWarning: 'warnings go to standard error. Use `strict: true` to fail on them',
};

/** JSON drops a function without a trace. Called in Jest's main process, this makes it leave one. */
export function markFunctions(options: unknown): void {
  if (!isRecord(options)) return;
  for (const name of Object.keys(LOSSES)) {
    const value = options[name];
    if (typeof value === 'function') Reflect.defineProperty(value, 'toJSON', { value: () => LOST });
  }
}

const said = new Set<string>();

function sayOnce(message: string | undefined): void {
  if (message === undefined || said.has(message)) return;
  said.add(message);
  console.warn(message);
}

export function readOptions(given: JestOptions, rootDir: string): HostOptions & Pick<JestOptions, 'esModule'> {
  if (!isRecord(given)) return loadOptions(given, rootDir);
  const options: JestOptions = { ...given };
  for (const name of Object.keys(LOSSES) as (keyof typeof LOSSES)[]) {
    if (options[name] !== LOST) continue;
    options[name] = undefined;
    const loss = `the ${name} option is a function, which Jest cannot send to its workers, so ${LOSSES[name]}`;
    sayOnce(`graphql-import-native/jest: ${loss}, or run Jest with --runInBand.`);
  }
  if (typeof options.resolver === 'string') options.resolver = options.resolver.replace(/^<rootDir>/, () => rootDir);
  sayOnce(unknownOptions('jest', options, ['esModule']));
  return loadOptions(options, rootDir);
}
