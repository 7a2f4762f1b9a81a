// From a command line to declarations, for `types` and for `expand --format js`.
import { dirname, resolve } from 'node:path';
import { statsOf } from '../files/paths.js';
import { search } from '../files/search.js';
import { wrongUsage } from '../project/failure.js';
import { type Project, withoutSharedFiles } from '../project/index.js';
import type { Observer } from '../project/pointers.js';
import { schemaParts } from '../project/schema.js';
import { declare } from '../typegen/declare.js';
import { type Mapping, scalarsOf } from '../typegen/scalars.js';
import { observing } from './entries.js';
import { targetsOf } from './layout.js';
import type { Invocation } from './usage.js';

function mappingsOf({ flags }: Invocation, { types, config }: Project): Mapping[] {
  const given = (flags.scalar ?? []).map((pair): Mapping => {
    const [, scalar, type] = /^(\w+)=(.*\S.*)$/s.exec(pair) ?? [];
    if (!scalar) throw wrongUsage(`--scalar takes NAME=TYPE, as in --scalar DateTime=string, not "${pair}".`);
    return { scalar, type, base: process.cwd() };
  });
  const base = dirname(config?.file ?? '');
  return [...Object.entries(types.scalars ?? {}).map(([scalar, type]) => ({ scalar, type, base })), ...given];
}

/** A source folder that is gone has left its declarations under --out-dir, so all of that is searched. */
export function foldersOf(projects: Project[], { flags }: Invocation): string[] {
  const outDir = flags['out-dir'];
  if (!outDir) return projects.flatMap(({ found }) => found.folders);
  return statsOf(outDir)?.isDirectory() ? search(outDir, { cwd: '', isWanted: () => false }).folders : [];
}

/** `bases` are the folders that the layout under --out-dir starts from. */
export async function buildTypes(
  invocation: Invocation,
  projects: Project[],
  observer: Observer,
  bases = projects.flatMap(({ found }) => found.bases),
) {
  const { flags } = invocation;
  const total = { typed: 0, changed: 0 };
  for (const project of withoutSharedFiles(projects)) {
    const { found, schema, options, types, validation, isSchemaOptional } = project;
    const own = observing(observer, project);
    const scalars = scalarsOf(mappingsOf(invocation, project), (path) => own.watch?.({ missing: [path] }));
    const parts = await schemaParts(schema, options, own, isSchemaOptional);
    if (parts.length === 0) continue;
    const declared = await declare(
      {
        schema: parts,
        documents: found.files,
        modules: targetsOf(found.files, bases, flags['out-dir'] && resolve(flags['out-dir'])),
        folders: foldersOf([project], invocation),
        scalars,
        typename: flags.typename ?? types.typename ?? false,
        validation,
        options,
        isCheck: flags.check,
      },
      own,
    );
    own.findings.take([...declared.documents.values()]);
    total.typed += declared.typed;
    total.changed += declared.changed;
  }
  return total;
}
