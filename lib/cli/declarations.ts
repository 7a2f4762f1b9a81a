// From a command line to declarations, for `types` and for `expand --format js`.
import { readdirSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { wrongUsage } from '../project/failure.js';
import { type Found, statsOf } from '../project/find.js';
import type { Findings } from '../project/findings.js';
import { schemaEntriesOf } from '../project/schema.js';
import { declare } from '../typegen/declare.js';
import { type Mapping, scalarsOf } from '../typegen/scalars.js';
import { targetsOf } from './layout.js';
import type { Invocation } from './usage.js';
import type { Watched } from './watch/watched.js';

function mappingsOf({ flags, config }: Invocation): Mapping[] {
  const configured = Object.entries(config?.types?.scalars ?? {});
  const given = (flags.scalar ?? []).map((pair): Mapping => {
    const [, scalar, type] = /^(\w+)=(.*\S.*)$/s.exec(pair) ?? [];
    if (!scalar) throw wrongUsage(`--scalar takes NAME=TYPE, as in --scalar DateTime=string, not "${pair}".`);
    return { scalar, type, base: process.cwd() };
  });
  return [...configured.map(([scalar, type]) => ({ scalar, type, base: dirname(config?.path ?? '') })), ...given];
}

/** A source folder that is gone has left its declarations under --out-dir, so all of that is searched. */
export function foldersOf(found: Found, { flags }: Invocation): string[] {
  if (!flags['out-dir']) return found.folders;
  const folders = [resolve(flags['out-dir'])].filter((folder) => statsOf(folder)?.isDirectory());
  for (const folder of folders) {
    for (const entry of readdirSync(folder, { withFileTypes: true })) {
      if (entry.isDirectory() && !/^(\.|node_modules$)/.test(entry.name)) folders.push(join(folder, entry.name));
    }
  }
  return folders;
}

/** Adds what is wrong to `findings`, and what was read to `watched`. */
export async function buildTypes(invocation: Invocation, found: Found, findings: Findings, watched?: Watched) {
  const { flags, options, config } = invocation;
  const scalars = scalarsOf(mappingsOf(invocation), (path) => watched?.addPath(path));
  const schemas = await schemaEntriesOf(invocation, findings, watched);
  if (!schemas) return { typed: 0, changed: 0 };
  const declared = await declare({
    schemas,
    documents: found.files,
    modules: targetsOf(found.files, found.bases, flags['out-dir'] && resolve(flags['out-dir'])),
    folders: foldersOf(found, invocation),
    scalars,
    typename: flags.typename ?? config?.types?.typename ?? false,
    options,
    isCheck: flags.check,
  });
  findings.take([...declared.schemas, ...declared.documents.values()]);
  for (const problem of declared.problems) findings.error(problem);
  if (watched) for (const inputs of declared.inputs()) watched.addInputs(inputs);
  return declared;
}
