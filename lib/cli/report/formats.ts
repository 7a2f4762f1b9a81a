// Findings as people and as GitHub Actions read them.
import { sep } from 'node:path';
import { nameFrom } from '../files/names.js';
import type { Finding, Findings } from './findings.js';
import { count, type Paint, painter, printable, write } from './terminal.js';

const isExcerpt = (line: string): boolean => /^ {2}[\d ]+ \| /.test(line);

/** The lines of a message, with paths inside the current folder made relative. Quoted source is left as it is. */
function linesOf({ message }: Finding): string[] {
  const here = printable(process.cwd() + sep);
  return message.split('\n').map((line) => (isExcerpt(line) ? line : ` ${line}`.replaceAll(` ${here}`, ' ').slice(1)));
}

/** The first line's `file:line:column: `, and the rest of it. */
function splitHeading({ line, column }: Finding, heading: string): [string, string] {
  const place = `:${line}:${column}: `;
  const end = heading.indexOf(place) + place.length;
  return [heading.slice(0, end - 1), heading.slice(end)];
}

export function asText(findings: Finding[], paint: Paint): string {
  const blocks = findings.map((finding) => {
    const colour = finding.severity === 'error' ? 'red' : 'yellow';
    const [heading, ...rest] = linesOf(finding);
    const [place, what] = splitHeading(finding, heading);
    const label = paint(colour, `${finding.severity} ${finding.code}:`);
    const body = rest.map((line) => (/^ +\| +\^$/.test(line) ? line.slice(0, -1) + paint(colour, '^') : line));
    return `${[`${paint('bold', place)} ${label} ${what}`, ...body].join('\n')}\n\n`;
  });
  return blocks.join('');
}

const escapeAll = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);

/** Workflow commands. GitHub matches `file` from the root of the checkout. */
export function asAnnotations(findings: Finding[]): string {
  const root = process.env.GITHUB_WORKSPACE || process.cwd();
  const commands = findings.map((finding) => {
    const { severity, code, file, line, column } = finding;
    const [heading, ...rest] = linesOf(finding);
    const message = [splitHeading(finding, heading)[1], ...rest].join('\n');
    const name = printable(escapeAll(nameFrom(root, file), /[%\r\n:,]/g));
    return `::${severity} file=${name},line=${line},col=${column},title=${code}::${escapeAll(message, /[%\r\n]/g)}\n`;
  });
  return commands.join('');
}

export function summary(findings: Finding[], files: number): string {
  const errors = findings.filter(({ severity }) => severity === 'error').length;
  const found = `${count(errors, 'error')} and ${count(findings.length - errors, 'warning')}`;
  return `Checked ${count(files, 'file')}: ${findings.length === 0 ? 'no problems' : found}.`;
}

/** For the commands whose result is something else. */
export function tellFindings(findings: Findings): void {
  write('stderr', asText(findings.list(), painter('stderr')));
}
