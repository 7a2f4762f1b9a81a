import { type Input, native } from '../native/binding.js';
import { GraphQLImportError } from './errors.js';
import { settingsOf, type Task } from './settings.js';
import type { Diagnostic } from './types.js';

export interface ImportLine {
  from: string;
  /** As written: `A`, `A as B`, `Type.field`, `@auth` or `*`. A bare path gives `['*']`. */
  imports: string[];
}

/** The imports of one file, in order, without following them. */
export function listImports(input: Input, task: Task = {}): ImportLine[] {
  const reply: { imports: ImportLine[] } | { error: Diagnostic } = JSON.parse(
    native.listImports(settingsOf({}, task), input),
  );
  if ('error' in reply) throw new GraphQLImportError(reply.error);
  return reply.imports;
}
