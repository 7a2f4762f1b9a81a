// Findings as people and as GitHub Actions read them.
import { sep } from 'node:path';
import { detailsOf } from '../../core/errors.js';
import { bodyOf, count, placeOf, printable, type Style } from '../../core/message.js';
import { nameFrom } from '../../files/paths.js';
import type { Finding, Findings } from '../../project/findings.js';
import { type Channel, type Paint, painter, write } from './terminal.js';

/** Paths inside the current folder are made relative. */
function styleWith(caret: string): Style {
  const here = printable(process.cwd() + sep);
  return { caret, prose: (text) => ` ${text}`.replaceAll(` ${here}`, ' ').slice(1) };
}

export function asText(findings: Finding[], paint: Paint): string {
  const blocks = findings.map((finding) => {
    const colour = finding.severity === 'error' ? 'red' : 'yellow';
    const [details, style] = [detailsOf(finding), styleWith(paint(colour, '^'))];
    const label = paint(colour, `${finding.severity} ${finding.code}:`);
    return `${paint('bold', placeOf(details, style))} ${label} ${bodyOf(details, style)}\n\n`;
  });
  return blocks.join('');
}

const escapeAll = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent);

/** Workflow commands. GitHub matches `file` from the root of the checkout. */
function asAnnotations(findings: Finding[]): string {
  const root = process.env.GITHUB_WORKSPACE || process.cwd();
  const commands = findings.map((finding) => {
    const { severity, code, file, line, column } = finding;
    const message = bodyOf(detailsOf(finding), styleWith('^'));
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

/** Text goes to `channel`, since some commands have another result. The other formats are for programs to read. */
export function printFindings(findings: Findings, format: string, channel: Channel): void {
  const list = findings.list();
  if (format === 'json') write('stdout', `${JSON.stringify(list, null, 2)}\n`);
  else if (format === 'github') write('stdout', asAnnotations(list));
  else write(channel, asText(list, painter(channel)));
}
