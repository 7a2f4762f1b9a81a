import { resolve } from 'node:path';
import { count } from '../../core/message.js';
import { nameOf, statsOf } from '../../files/paths.js';
import { type Status, wrongUsage } from '../../project/failure.js';
import { newObserver, projectsFor, STDIN } from '../entries.js';
import { expandTo, isModule } from '../expand/formats.js';
import { Mirror } from '../expand/mirror.js';
import { printFindings } from '../report/formats.js';
import { print, tell } from '../report/terminal.js';
import { startOf } from '../start.js';
import type { Command, Invocation } from '../usage.js';
import { keepCurrent } from '../watch.js';

async function printOne(invocation: Invocation): Promise<Status> {
  const observer = newObserver(invocation);
  const projects = await projectsFor(invocation, observer, { hasOneOutput: true });
  const total = projects.flatMap(({ entries }) => entries).length;
  if (total > 1) throw wrongUsage(`That is ${total} files. Name one, or write them with --out-dir.`);
  const { contents } = await expandTo(projects[0], invocation.format, observer.findings);
  printFindings(observer.findings, 'text', 'stderr');
  print(contents[0] ?? '');
  return observer.findings.status;
}

async function writeAll(invocation: Invocation): Promise<Status> {
  const { paths, flags } = invocation;
  if (paths.includes(STDIN)) throw wrongUsage('Standard input has no name to write it under. Leave out --out-dir.');
  const outDir = flags['out-dir'] && resolve(flags['out-dir']);
  const [mirror, observer] = [new Mirror(invocation, outDir), newObserver(invocation)];
  const { total } = await mirror.build(observer);
  printFindings(observer.findings, 'text', 'stderr');
  tell(`Expanded ${count(total, 'file')} into ${outDir ? nameOf(outDir) : 'modules beside them'}.`);
  if (!flags.watch) return observer.findings.status;

  return keepCurrent(async (watching) => {
    const { changed } = await mirror.build(watching);
    return changed > 0 ? `Updated ${count(changed, 'file')}${outDir ? ` in ${nameOf(outDir)}` : ''}.` : undefined;
  }, observer.findings);
}

const run: Command = (invocation) => {
  const { paths, format, flags } = invocation;
  const forTypes = Mirror.FOR_TYPES.find((flag) => flags[flag]);
  if (forTypes && !isModule(format)) throw Mirror.needsSchema(forTypes);
  const isOneFile = paths.length === 1 && (paths[0] === STDIN || statsOf(paths[0])?.isFile());
  // A module has a name of its own, so it can stand beside its source.
  if (flags['out-dir'] || (isModule(format) && (flags.watch || forTypes || !isOneFile))) return writeAll(invocation);
  if (flags.watch) throw wrongUsage('--watch needs --out-dir, or --format js.');
  return printOne(invocation);
};

export const start = startOf(run);
