// The options of validation, as flags, a plugin or a graphql-config file give them.
import { wrongArgument } from '../core/errors.js';
import { ask } from '../core/jobs.js';
import type { ValidationOptions } from '../core/protocol.js';

export const VALIDATION_NAMES = ['deprecated', 'ignoreRules'] as const;

type Note = (line: string) => void;

/** Throws a `TypeError` that starts with `subject`. A name that changes nothing is one too, unless `note` hears of it. */
export function checkRuleNames(subject: string, names: string[], note?: Note): void {
  for (const verdict of names.length > 0 ? ask('checkRules', names) : []) {
    if ('Err' in verdict) throw new TypeError(`${subject}: ${verdict.Err}`);
    if (verdict.Ok && !note) throw new TypeError(`${subject}: ${verdict.Ok}`);
    if (verdict.Ok) note?.(`warning: ${verdict.Ok}`);
  }
}

export function checkValidationOptions(subject: string, options: ValidationOptions, note?: Note): void {
  const { deprecated = false, ignoreRules = [] } = options;
  if (typeof deprecated !== 'boolean') throw wrongArgument(`${subject}.deprecated`, 'a boolean', deprecated);
  if (!Array.isArray(ignoreRules) || ignoreRules.some((name) => typeof name !== 'string')) {
    throw wrongArgument(`${subject}.ignoreRules`, 'a list of names', ignoreRules);
  }
  checkRuleNames(`${subject}.ignoreRules`, ignoreRules, note);
}
