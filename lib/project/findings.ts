// Errors and warnings from any source, each once.
import type { ASTNode } from 'graphql';
import { detailsOf, diagnosticOf, withDetails } from '../core/errors.js';
import { ask } from '../core/jobs.js';
import { compare } from '../core/lists.js';
import { type Details, detailsAt, type Remark } from '../core/message.js';
import type { Outcome } from '../core/outcome.js';
import type { Diagnostic, DiagnosticCode } from '../core/types.js';
import { Status } from './failure.js';

type CommandCode =
  | 'UNUSED_IMPORT'
  | 'MISSING_IMPORT'
  | 'VALIDATION'
  | 'DEPRECATED'
  | 'BAD_SCHEMA'
  | 'UNNAMED_OPERATION'
  | 'TEMPLATE'
  | 'OUT_OF_DATE';

export interface ProjectDiagnostic extends Omit<Diagnostic, 'code'> {
  code: DiagnosticCode | CommandCode;
}

export interface Finding extends ProjectDiagnostic {
  severity: 'error' | 'warning';
  rule?: string;
}

function remarkAt(node: ASTNode, summary: string): Remark {
  const { source, start } = node.loc as NonNullable<ASTNode['loc']>;
  const halves = [source.body.slice(0, start), source.body.slice(start)];
  const place = ask(
    'locate',
    null,
    halves.map((half) => ({ path: source.name, source: half })),
  );
  return { ...place, summary };
}

/** A diagnostic at a node that has a location. Each of `others` is a further place that it involves. */
export function diagnosticAt(
  node: ASTNode,
  code: ProjectDiagnostic['code'],
  what: string,
  { cure = '', others = [] }: { cure?: string; others?: (readonly [ASTNode, string])[] } = {},
): ProjectDiagnostic {
  const related = others.map(([other, note]) => remarkAt(other, note));
  return diagnosticOf(detailsAt({ code, ...remarkAt(node, what), related, cure }));
}

export function diagnosticOfFile(
  file: string,
  code: ProjectDiagnostic['code'],
  what: string,
  cure = '',
): ProjectDiagnostic {
  return diagnosticOf(detailsAt({ code, summary: what, file, cure }));
}

/**
 * Entries that share a file meet its faults through different imports, so what led there does not count. Nor does
 * the order of a conflict's two places, or of the words about them.
 */
function identity(details: Details): string {
  const { code, summary, related, names } = details;
  const places = [details, ...related].map(({ file, line, column }) => `${file}:${line}:${column}`);
  if (code === 'CONFLICT' && related.length > 0) return `${code} ${places.sort()} ${summary.split(' ').sort()}`;
  // One place can break a rule in several ways that read alike, such as a variable with each of its uses.
  if (details.rule) return `${code} ${places} ${summary}`;
  return names.length > 0 ? `${code} ${names.toSorted()}` : `${code} ${places[0]} ${summary}`;
}

export class Findings {
  #known = new Map<string, Finding>();

  constructor(private readonly isStrict = false) {}

  /** The same findings, for a project that has a `strict` of its own. */
  withStrict(isStrict = false): Findings {
    const view = new Findings(isStrict);
    view.#known = this.#known;
    return view;
  }

  /** Of several sightings, the gravest is kept, and of those the one with the shortest chain of imports. */
  #add(severity: Finding['severity'], problem: ProjectDiagnostic): void {
    const details = detailsOf(problem);
    const key = identity(details);
    const known = this.#known.get(key);
    const isBetter =
      !known ||
      (known.severity === severity ? problem.importChain.length < known.importChain.length : severity === 'error');
    if (!isBetter) return;
    const { code, message, file, line, column, importChain } = problem;
    const rule = details.rule && { rule: details.rule };
    this.#known.set(key, withDetails({ severity, code, ...rule, message, file, line, column, importChain }, details));
  }

  error(problem: ProjectDiagnostic): void {
    this.#add('error', problem);
  }

  warning(problem: ProjectDiagnostic): void {
    this.#add(this.isStrict ? 'error' : 'warning', problem);
  }

  /** The command has no resolver, so every error of an outcome is a diagnostic. */
  take(outcomes: Outcome[]): this {
    for (const { errors, warnings } of outcomes) {
      for (const error of errors) this.error(error as Diagnostic);
      for (const warning of warnings) this.warning(warning);
    }
    return this;
  }

  /** By file and place. */
  list(): Finding[] {
    return [...this.#known.values()].sort((a, b) => compare(a.file, b.file) || a.line - b.line || a.column - b.column);
  }

  /** The message of each error. */
  errors(): string[] {
    return this.list().flatMap(({ severity, message }) => (severity === 'error' ? message : []));
  }

  get status(): Status {
    return [...this.#known.values()].some(({ severity }) => severity === 'error') ? Status.Fault : Status.Ok;
  }
}
