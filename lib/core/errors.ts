import type { Diagnostic, DiagnosticCode } from './types.js';

/** A fault in the GraphQL files. Made in JavaScript, so that `instanceof` holds inside sandboxes such as Jest's. */
export class GraphQLImportError extends Error implements Diagnostic {
  readonly code: DiagnosticCode;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly importChain: string[];
  /** The place again, in the form that graphql-js gives it. */
  readonly locations: { line: number; column: number }[];
  /** The files that were read or looked for, so that a watcher knows when to try again. */
  readonly dependencies: string[];

  constructor(diagnostic: Diagnostic, dependencies: string[] = []) {
    super(diagnostic.message);
    this.code = diagnostic.code;
    this.file = diagnostic.file;
    this.line = diagnostic.line;
    this.column = diagnostic.column;
    this.importChain = diagnostic.importChain;
    this.locations = [{ line: diagnostic.line, column: diagnostic.column }];
    this.dependencies = dependencies;
  }
}

GraphQLImportError.prototype.name = 'GraphQLImportError';

/** The error for an argument or an option that is not what `subject` must be. */
export function wrongArgument(subject: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${subject} must be ${expected}, not ${describe(value)}.`);
}

function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}
