import { resolve } from 'node:path';
import { nameOf } from '../../files/names.js';
import { type Status, wrongUsage } from '../../project/failure.js';
import { statsOf } from '../../project/find.js';
import { entriesOf, STDIN } from '../entries.js';
import { expandTo } from '../expand/formats.js';
import { Mirror } from '../expand/mirror.js';
import type { Command } from '../main.js';
import { tellFindings } from '../report/formats.js';
import { count, print, tell } from '../report/terminal.js';
import type { Invocation } from '../usage.js';
import type { Build } from '../watch.js';

async function printOne(invocation: Invocation): Promise<Status> {
  const entries = await entriesOf(invocation);
  if (entries.length > 1) throw wrongUsage(`That is ${entries.length} files. Name one, or write them with --out-dir.`);
  const { findings, contents } = await expandTo(entries, invocation);
  tellFindings(findings);
  print(contents[0] ?? '');
  return findings.status;
}

async function writeAll(invocation: Invocation): Promise<Status> {
  const { paths, flags } = invocation;
  if (paths.includes(STDIN)) throw wrongUsage('Standard input has no name to write it under. Leave out --out-dir.');
  const outDir = flags['out-dir'] && resolve(flags['out-dir']);
  const mirror = new Mirror(outDir);
  const { findings, total } = await mirror.build(invocation);
  tellFindings(findings);
  tell(`Expanded ${count(total, 'file')} into ${outDir ? nameOf(outDir) : 'modules beside them'}.`);
  if (!flags.watch) return findings.status;

  const { keepCurrent }: typeof import('../watch.js') = require('../watch.js');
  const build: Build = async (current, watched) => {
    const { findings, changed } = await mirror.build(current, watched);
    const news = `Updated ${count(changed, 'file')}${outDir ? ` in ${nameOf(outDir)}` : ''}.`;
    return { findings, news: changed > 0 ? news : undefined };
  };
  return keepCurrent(invocation, build, findings);
}

export const run: Command = (invocation) => {
  const { paths, format, flags, config } = invocation;
  const forTypes = (['schema', 'scalar', 'typename'] as const).find((flag) => flags[flag]);
  if (forTypes && (format !== 'js' || invocation.schemas.length === 0)) {
    throw wrongUsage(`--${forTypes} is for declarations, which expand writes with --format js and --schema.`);
  }
  const isOneFile = !config && paths.length === 1 && (paths[0] === STDIN || statsOf(paths[0])?.isFile());
  // A module has a name of its own, so it can stand beside its source.
  if (flags['out-dir'] || (format === 'js' && (flags.watch || forTypes || !isOneFile))) return writeAll(invocation);
  if (flags.watch) throw wrongUsage('--watch needs --out-dir, or --format js.');
  return printOne(invocation);
};
