import type { Input } from '../native/types.js';
import { ask, type Fallible, unwrap } from './jobs.js';
import type { Task } from './settings.js';

export interface ImportLine {
  from: string;
  /** As written: `A`, `A as B`, `Type.field`, `@auth` or `*`. A bare path gives `['*']`. */
  imports: string[];
}

/** The imports of one file, in order, without following them. */
export function listImports(input: Input, task: Task = {}): ImportLine[] {
  return unwrap(ask<Fallible<ImportLine[]>>('listImports', [input], {}, task));
}
