// How a diagnostic reads. The core sends data (src/diagnostic.rs), and this is the one place that lays it out.

/** A place in a file, and what is to be said of it. */
export interface Remark {
  summary: string;
  file: string;
  line: number;
  column: number;
  /** The line's text before and from the place, shortened if it is very long. */
  frame: { before: string; after: string } | null;
}

export interface Details<Code extends string = string> extends Remark {
  code: Code;
  /** graphql-js's name for the rule of validation that is broken. */
  rule?: string;
  /** Further places that the fault involves, such as the rival of a definition. */
  related: Remark[];
  cure: string;
  /** For a fault that each entry may come upon at another place, such as a loop: the names that tell it apart. */
  names: string[];
  /** The fields that a schema has though no import says so, each as `Type.field`. */
  published?: string[];
  /** The files from the entry down to `file`. */
  importChain: string[];
  /** The line of the import in each of the nearest importers, from `file` outwards. */
  importLines: number[];
}

/** The details of a fault that has a summary and a place, and whatever else is given. */
export function detailsAt<Code extends string>(
  given: Pick<Details<Code>, 'code' | 'summary' | 'file'> & Partial<Details<Code>>,
): Details<Code> {
  const empty = { frame: null, related: [], cure: '', names: [], importLines: [] };
  return { line: 1, column: 1, importChain: [given.file], ...empty, ...given };
}

/** Control characters and the marks of direction. `\p{Cc}` would load Unicode's tables into every process. */
const UNPRINTABLE = /[^ -~\u00a0-\u2027\u202f-\u2065\u206a-\uffff]/g;

/** Users' text must not move the cursor, recolour a terminal or reorder a line. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, '\ufffd');

export const shown = (text: string): string => printable(text.replaceAll('\t', ' '));

export interface Style {
  /** Applied to all that may hold a path, but not to quoted source. */
  prose(text: string): string;
  caret: string;
}

const PLAIN: Style = { prose: (text) => text, caret: '^' };

export const placeOf = ({ file, line, column }: Remark, { prose } = PLAIN): string =>
  `${prose(shown(file))}:${line}:${column}:`;

function frameLines({ line, frame }: Remark, caret: string): string[] {
  if (!frame) return [];
  const [number, before] = [String(line), shown(frame.before)];
  return [
    `  ${number} | ${before}${shown(frame.after)}`,
    `  ${' '.repeat(number.length)} | ${' '.repeat([...before].length)}${caret}`,
  ];
}

/** A message without its leading place, for a host or a format that shows the place itself. */
export function bodyOf(details: Details, style = PLAIN): string {
  const { related, cure, importChain, importLines } = details;
  const prose = (text: string): string => style.prose(shown(text));
  const remark = (it: Remark): string => [prose(it.summary), ...frameLines(it, style.caret)].join('\n');
  const lines = [remark(details), ...related.map((other) => `${placeOf(other, style)} ${remark(other)}`)];
  if (cure) lines.push(prose(cure));
  lines.push(...importLines.map((line, depth) => `  imported from ${prose(importChain.at(-2 - depth) ?? '')}:${line}`));
  if (importChain.length > importLines.length + 1) lines.push(`  and so on, up to ${prose(importChain[0])}`);
  return lines.join('\n');
}

export const messageOf = (details: Details): string => `${placeOf(details)} ${bodyOf(details)}`;

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
