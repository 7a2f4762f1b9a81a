// Our options in a graphql-config file: `extensions.import`.
import { resolve } from 'node:path';
import { existing } from '../../cli/usage.js';
import { checkOptions, isRecord } from '../../core/settings.js';
import type { Options } from '../../core/types.js';
import { wrongUsage } from '../failure.js';
import { checkGeneratorOptions, type GeneratorOptions } from '../types-options.js';

type Configured = Options & { types?: GeneratorOptions };

const KEYS = [
  'alias',
  'tsconfig',
  'root',
  'prune',
  'onConflict',
  'schemaMode',
  'strict',
  'limits',
  'graphqlVersion',
  'allowLegacyFragmentVariables',
  'experimentalFragmentArguments',
  'types',
] satisfies (keyof Configured)[];

/** Paths start from `folder`. `name` is the file's, for messages. */
export function optionsIn(extension: unknown, folder: string, name: string): Configured {
  const subject = `${name}: extensions.import`;
  if (!isRecord(extension)) throw wrongUsage(`${subject} must be an object of options.`);
  const unknown = Object.keys(extension).find((key) => !(KEYS as string[]).includes(key));
  if (unknown) throw wrongUsage(`${subject} has no option "${unknown}". It takes ${KEYS.join(', ')}.`);
  const options: Configured = extension;
  try {
    checkOptions(options);
    checkGeneratorOptions('options.types', options.types ?? {});
  } catch (error) {
    throw wrongUsage((error as TypeError).message.replace(/^options/, () => subject));
  }
  const { alias = {}, tsconfig, root } = options;
  return {
    ...options,
    alias: Object.fromEntries(Object.entries(alias).map(([key, path]) => [key, resolve(folder, path)])),
    tsconfig: tsconfig && existing(`${subject}.tsconfig`, resolve(folder, tsconfig), 'file'),
    root: root && existing(`${subject}.root`, resolve(folder, root), 'folder'),
  };
}

/** A flag wins over the file, and an alias over the one with its key. */
export function overridden(options: Options, flags: Options): Options {
  const given = Object.entries(flags).filter(([, value]) => value !== undefined);
  return { ...options, ...Object.fromEntries(given), alias: { ...options.alias, ...flags.alias } };
}
