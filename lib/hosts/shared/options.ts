import { createRequire } from 'node:module';
import { join } from 'node:path';
import { wrongArgument } from '../../core/errors.js';
import { checkOptions, checkValue, isRecord, OPTION_NAMES } from '../../core/options.js';
import type { Options, Resolver } from '../../core/types.js';

/** The options of every integration. Here `onConflict` defaults to `'first'`, and `onWarning` replaces the host's log. */
export interface HostOptions extends Omit<Options, 'source'> {
  /** `'string'` exports minified text instead of trees. Default: `'document'`. */
  output?: 'document' | 'string';
}

/** The options of a host that sends them to other processes, which a function never reaches. */
export interface PortableOptions extends Omit<HostOptions, 'resolver'> {
  /** A function, or the path of a module that exports one. */
  resolver?: Resolver | string;
}

export function checkHostOptions(options: HostOptions & { esModule?: boolean }): void {
  checkOptions(options);
  checkValue('output', ['document', 'string'], options.output);
  checkValue('esModule', 'boolean', options.esModule);
}

const SHARED_NAMES = [...OPTION_NAMES.filter((name) => name !== 'source'), 'output'];

/** A warning about the options that are neither every host's nor among this host's `own`, if there are any. */
export function unknownOptions(host: string, options: object, own: string[] = []): string | undefined {
  const known = [...SHARED_NAMES, ...own];
  const unknown = Object.entries(options).filter(([name, value]) => value !== undefined && !known.includes(name));
  if (unknown.length === 0) return undefined;
  const names = unknown.map(([name]) => JSON.stringify(name)).join(', ');
  const subject = unknown.length > 1 ? `options ${names}, and ignores them` : `option ${names}, and ignores it`;
  return `graphql-import-native/${host} does not know the ${subject}. It takes ${known.sort().join(', ')}.`;
}

/** Checks the options, and loads a resolver that is given as a path, as a script in `folder` would. */
export function loadOptions<T extends PortableOptions>(given: T, folder: string): Omit<T, 'resolver'> & HostOptions {
  const options =
    isRecord(given) && typeof given.resolver === 'string'
      ? { ...given, resolver: loadResolver(given.resolver, folder) }
      : given;
  checkHostOptions(options as HostOptions);
  return options as Omit<T, 'resolver'> & HostOptions;
}

function loadResolver(request: string, folder: string): Resolver {
  let exported: { default?: unknown } | undefined;
  try {
    exported = createRequire(join(folder, 'package.json'))(request);
  } catch (cause) {
    const reason = String((cause as Error)?.message ?? cause).split('\n', 1)[0];
    throw new Error(`options.resolver names ${JSON.stringify(request)}, which could not be loaded: ${reason}`, {
      cause,
    });
  }
  const resolver = typeof exported === 'function' ? exported : exported?.default;
  if (typeof resolver !== 'function') throw wrongArgument(`The export of ${request}`, 'a resolver function', exported);
  return resolver as Resolver;
}
