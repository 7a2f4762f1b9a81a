import { type Details, detailsAt, messageOf } from './message.js';
import type { Diagnostic, DiagnosticCode } from './types.js';
import { isUrl, shownUrl } from './url.js';

type Coded<Code> = Omit<Diagnostic, 'code'> & { code: Code };

/** Kept beside the errors and warnings that users see, whose properties are released and stay as they are. */
const knownDetails = new WeakMap<object, Details>();

export function withDetails<Holder extends object>(holder: Holder, details: Details): Holder {
  knownDetails.set(holder, details);
  return holder;
}

export function diagnosticOf<Code extends string>(details: Details<Code>): Coded<Code> {
  const { code, file, line, column, importChain } = details;
  return withDetails({ code, message: messageOf(details), file, line, column, importChain }, details);
}

/** What an error or a warning was made of. One that a user made has only its message for a summary. */
export function detailsOf(diagnostic: Coded<string>): Details {
  const { code, message, file, line, column } = diagnostic;
  return knownDetails.get(diagnostic) ?? detailsAt({ code, summary: message, file, line, column });
}

/** A fault in the GraphQL files. Made in JavaScript, so that `instanceof` holds inside sandboxes such as Jest's. */
export class GraphQLImportError extends Error implements Diagnostic {
  readonly code: DiagnosticCode;
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly importChain: string[];
  /** The place again, in the form that graphql-js gives it. */
  readonly locations: { line: number; column: number }[];
  /** The GraphQL files that were read or looked for. */
  readonly dependencies: string[];
  readonly #inputs: () => string[];

  constructor(diagnostic: Diagnostic, dependencies: string[] = [], inputs = () => dependencies) {
    super(diagnostic.message);
    this.code = diagnostic.code;
    this.file = diagnostic.file;
    this.line = diagnostic.line;
    this.column = diagnostic.column;
    this.importChain = diagnostic.importChain;
    this.locations = [{ line: diagnostic.line, column: diagnostic.column }];
    this.dependencies = dependencies;
    this.#inputs = inputs;
    withDetails(this, detailsOf(diagnostic));
  }

  /** Every path whose change could mend the fault, so that a watcher knows when to try again. */
  get inputs(): string[] {
    return this.#inputs();
  }
}

GraphQLImportError.prototype.name = 'GraphQLImportError';

/** The error for an argument or an option that is not what `subject` must be. */
export function wrongArgument(subject: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${subject} must be ${expected}, not ${describe(value)}.`);
}

function describe(value: unknown): string {
  if (typeof value === 'string') {
    const text = isUrl(value) ? shownUrl(value) : value;
    return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
  }
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'an array' : 'an object';
}
