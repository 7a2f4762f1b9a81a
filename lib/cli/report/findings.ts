// Errors and warnings from any source, each once.
import type { ASTNode } from 'graphql';
import type { Outcome } from '../../core/outcome.js';
import type { Diagnostic, DiagnosticCode } from '../../core/types.js';
import { native } from '../../native/binding.js';
import { Status } from '../failure.js';
import { compare } from '../files/names.js';
import { printable } from './terminal.js';

type CommandCode = 'UNUSED_IMPORT' | 'MISSING_IMPORT' | 'VALIDATION' | 'BAD_SCHEMA' | 'UNNAMED_OPERATION';

export interface Problem extends Omit<Diagnostic, 'code'> {
  code: DiagnosticCode | CommandCode;
}

export interface Finding extends Problem {
  severity: 'error' | 'warning';
}

function frame(node: ASTNode, what: string): Pick<Problem, 'message' | 'file' | 'line' | 'column'> {
  const { source, start } = node.loc as NonNullable<ASTNode['loc']>;
  const framed = native.frame(source.name, source.body.slice(0, start), source.body.slice(start), what);
  return { ...JSON.parse(framed), file: source.name };
}

/** A problem at a node that has a location. Each of `others` is a further place that it involves. */
export function problemAt(
  node: ASTNode,
  code: Problem['code'],
  what: string,
  { cure, others = [] }: { cure?: string; others?: (readonly [ASTNode, string])[] } = {},
): Problem {
  const { message, ...place } = frame(node, what);
  const parts = [message, ...others.map(([other, note]) => frame(other, note).message), ...(cure ? [cure] : [])];
  return { code, message: parts.join('\n'), ...place, importChain: [place.file] };
}

export function problemWith(file: string, code: Problem['code'], what: string): Problem {
  return { code, message: printable(`${file}:1:1: ${what}`), file, line: 1, column: 1, importChain: [file] };
}

/**
 * Entries that share a file meet its faults through different imports, so what led there does not count. Nor does
 * the order of a conflict's two places.
 */
function identity({ code, file, line, column, message }: Problem): string {
  const lines = message.split('\n');
  const places = lines.map((text) => /^\S.*?:\d+:\d+: /.exec(text)?.[0]).filter((place) => place !== undefined);
  if (code === 'CONFLICT' && places.length > 1) return `${code} ${places.sort()}`;
  // Each entry may come upon a loop at another of its spreads.
  const loop = code === 'SPREAD_CYCLE' && /in a loop: (.*)\.$/.exec(lines[0]);
  if (loop) return `${code} ${[...new Set(loop[1].split(' -> '))].sort()}`;
  return `${code} ${file}:${line}:${column} ${lines[0]}`;
}

export class Findings {
  readonly #known = new Map<string, Finding>();

  constructor(private readonly isStrict = false) {}

  /** Of several sightings, the gravest is kept, and of those the one with the shortest chain of imports. */
  #add(severity: Finding['severity'], problem: Problem): void {
    const key = identity(problem);
    const known = this.#known.get(key);
    const { code, message, file, line, column, importChain } = problem;
    const isBetter =
      !known || (known.severity === severity ? importChain.length < known.importChain.length : severity === 'error');
    if (isBetter) this.#known.set(key, { severity, code, message, file, line, column, importChain });
  }

  error(problem: Problem): void {
    this.#add('error', problem);
  }

  warning(problem: Problem): void {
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

  get status(): Status {
    return [...this.#known.values()].some(({ severity }) => severity === 'error') ? Status.Fault : Status.Ok;
  }
}
