// Warnings for which the caller has no `onWarning`. A server shows them at every start, so they must be few lines.
import { detailsOf } from './errors.js';
import { count, printable } from './message.js';
import type { Diagnostic, DiagnosticCode } from './types.js';

/** Node adds a line of its own, which makes 20. */
const MAX_LINES = 19;
const WIDTH = 116;
const FIELDS_OF_A_TYPE = 6;

/** The core gives a schema's hidden fields first, and those are the ones to show if not all fit. */
function publishedBy(warnings: readonly Diagnostic[]): Map<string, Set<string>> {
  const types = new Map<string, Set<string>>();
  for (const path of warnings.flatMap((warning) => detailsOf(warning).published ?? [])) {
    const [type, field] = path.split('.');
    types.set(type, (types.get(type) ?? new Set()).add(field));
  }
  return types;
}

/** At most `room` lines. A type has all its fields named if the lines suffice, and else its first few. */
function publishedLines(types: Map<string, Set<string>>, room: number, most = Infinity): string[] {
  const lines: string[] = [];
  let shown = 0;
  for (const [type, fields] of types) {
    const names = [...fields].slice(0, most).map((field) => `${type}.${field}`);
    if (fields.size > most) names.push(`(${fields.size - most} more of ${type})`);
    for (const name of names) {
      if (lines.length > 0 && `${lines.at(-1)}, ${name}`.length <= WIDTH) lines[lines.length - 1] += `, ${name}`;
      else lines.push(`  ${name}`);
    }
    if (lines.length > room) break;
    if (lines.length < room) shown++;
  }
  if (lines.length <= room) return lines;
  if (most > FIELDS_OF_A_TYPE) return publishedLines(types, room, FIELDS_OF_A_TYPE);
  if (most > 1) return publishedLines(types, room, 1);
  return [...lines.slice(0, room - 1), `  and fields of ${count(types.size - shown, 'more type')}`];
}

function digestOf(warnings: readonly Diagnostic[], wayToAll: string): string {
  const codes = new Map<DiagnosticCode, number>();
  for (const { code } of warnings) codes.set(code, (codes.get(code) ?? 0) + 1);
  const counts = [...codes].map(([code, times]) => `${times} ${code}`).join(', ');
  const end = [`${count(warnings.length, 'warning')}: ${counts}.`, printable(wayToAll)];
  const types = publishedBy(warnings);
  if (types.size === 0) return end.join('\n');
  const heading = 'The schema publishes fields that a file or an import leaves out:';
  return [heading, ...publishedLines(types, MAX_LINES - 3), ...end].join('\n');
}

/** Node shows each call, so repeats are held back here. */
const emitted = new Set<string>();
const MAX_REMEMBERED = 10_000;

export const USE_ON_WARNING = 'To see them all, pass onWarning.';

/** Gives the process one warning: the only one that there is, or a digest that ends in `wayToAll`. */
export function emitWarnings(warnings: readonly Diagnostic[], wayToAll = () => USE_ON_WARNING): void {
  if (warnings.length === 0) return;
  const [{ code, message: first }] = warnings;
  const isShort = warnings.length === 1 && first.split('\n').length <= MAX_LINES;
  const message = isShort ? first : digestOf(warnings, wayToAll());
  if (emitted.has(message)) return;
  if (emitted.size === MAX_REMEMBERED) emitted.clear();
  emitted.add(message);
  process.emitWarning(message, { type: 'GraphQLImportWarning', code });
}
