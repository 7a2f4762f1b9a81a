// The options of the generator, as a plugin or a graphql-config file gives them.
import { wrongArgument } from '../core/errors.js';
import { checkTexts, isRecord } from '../core/options.js';

export interface GeneratorOptions {
  /** The TypeScript type of each custom scalar, such as `'string'` or `'./src/money#Money'`. Default: `unknown`. */
  scalars?: Record<string, string>;
  /** Add `__typename` to every object below the root, as Apollo Client does. */
  typename?: boolean;
}

/** `others` are the further keys that the caller checks itself. */
export function checkGeneratorOptions(subject: string, options: unknown, others: string[] = []): void {
  if (!isRecord(options)) throw wrongArgument(subject, 'an object', options);
  const known = [...others, 'scalars', 'typename'];
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown) throw new TypeError(`${subject} has no option "${unknown}". It takes ${known.join(', ')}.`);
  const { scalars = {}, typename = false } = options;
  if (typeof typename !== 'boolean') throw wrongArgument(`${subject}.typename`, 'a boolean', typename);
  checkTexts(`${subject}.scalars`, scalars);
  for (const [scalar, type] of Object.entries(scalars as Record<string, string>)) {
    if (type.trim() === '') throw wrongArgument(`${subject}.scalars.${scalar}`, 'a TypeScript type', type);
  }
}
