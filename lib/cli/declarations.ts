// From a command line to types, for `types` and for `expand --format js`.
import { dirname, resolve } from 'node:path';
import { flagOf } from '../core/options.js';
import { nameOf } from '../files/paths.js';
import { wrongUsage } from '../project/failure.js';
import { type Project, withoutSharedFiles } from '../project/index.js';
import type { Observer } from '../project/pointers.js';
import { schemaParts } from '../project/schema.js';
import { isModuleName, MODULE_NAMES } from '../project/types-options.js';
import { declare, foldersUnder } from '../typegen/declare.js';
import { type Mapping, mappingsIn, scalarsOf } from '../typegen/scalars.js';
import { observing, projectsFor } from './entries.js';
import { targetsOf } from './layout.js';
import type { Invocation } from './usage.js';

const rootOf = ({ config }: Project): string => (config ? dirname(config.file) : process.cwd());

/** The flags win over the configuration, and the paths become absolute. */
function withTypesFlags(project: Project, { flags, types: given }: Invocation, { note }: Observer): Project {
  const types = { ...project.types, ...given };
  const inRoot = (path?: string) =>
    flags['out-dir'] || flags['out-file'] ? undefined : path && resolve(rootOf(project), path);
  types.outDir = inRoot(types.outDir);
  types.outFile = flags['out-file'] ? resolve(flags['out-file']) : inRoot(types.outFile);
  for (const name of types.outFile ? [] : MODULE_NAMES) {
    if (name in given) throw wrongUsage(`--${flagOf(name)} needs --out-file.`);
    if (types[name] && !project.types.outFile)
      note?.(`warning: ${project.config?.title}: types.${name} has no effect without outFile.`);
  }
  return { ...project, types };
}

function refuseSharedModules(projects: Project[]): void {
  const owners = new Map<string | undefined, Project>();
  for (const project of projects.filter(({ types }) => types.outFile)) {
    const { outFile = '' } = project.types;
    const other = owners.get(outFile);
    if (other) {
      const both = [other, project].map(({ config }) => config?.title ?? 'the files of no project').join(' and ');
      throw wrongUsage(
        `Both ${both} would write ${nameOf(outFile)}. Choose one with --project, or give each an outFile.`,
      );
    }
    owners.set(outFile, project);
  }
}

/** The projects of the command `types`, each with its flags. */
export async function projectsToType(invocation: Invocation, observer: Observer, mayBeEmpty = false) {
  const { flags, paths } = invocation;
  const outFile = flags['out-file'];
  if (outFile && !isModuleName(outFile)) throw wrongUsage('--out-file takes a module, such as src/graphql.ts.');
  const named = await projectsFor(invocation, observer, { mayBeEmpty, hasOneOutput: outFile !== undefined });
  const projects = named.map((project) => withTypesFlags(project, invocation, observer));
  refuseSharedModules(projects);
  if (outFile || paths.length === 0 || !projects.some(({ types }) => types.outFile)) return projects;
  // A configured module keeps all of its project's documents, even if a hook names only the files that have changed.
  const whole = await projectsFor({ ...invocation, paths: [] }, { ...observer, note: undefined }, { mayBeEmpty: true });
  return projects.map((project) => {
    const own = project.types.outFile && whole.find(({ config }) => config?.title === project.config?.title);
    if (!own) return project;
    const files = [...new Set([...project.found.files, ...own.found.files])].sort();
    return { ...project, entries: files, found: { ...project.found, files } };
  });
}

function mappingsOf({ flags }: Invocation, project: Project): Mapping[] {
  const given = (flags.scalar ?? []).map((pair): Mapping => {
    const [, scalar, type] = /^(\w+)=(.*\S.*)$/s.exec(pair) ?? [];
    if (!scalar) throw wrongUsage(`--scalar takes NAME=TYPE, as in --scalar DateTime=string, not "${pair}".`);
    return { scalar, type, base: process.cwd() };
  });
  return [...mappingsIn(project.types.scalars, rootOf(project)), ...given];
}

/** Where declarations may be left whose source is gone. */
export function foldersOf(projects: Project[], { flags }: Invocation): string[] {
  if (flags['out-dir']) return foldersUnder(resolve(flags['out-dir']));
  return projects.flatMap(({ found, types }) => (types.outDir ? foldersUnder(types.outDir) : found.folders));
}

/** `bases` are the folders that the layout under --out-dir starts from. */
export async function buildTypes(
  invocation: Invocation,
  projects: Project[],
  observer: Observer,
  bases = projects.flatMap(({ found }) => found.bases),
) {
  const { flags } = invocation;
  const outDir = flags['out-dir'] && resolve(flags['out-dir']);
  const total = { typed: 0, changed: 0 };
  const [withModule, others] = [true, false].map((has) => projects.filter(({ types }) => !!types.outFile === has));
  for (const project of [...withModule, ...withoutSharedFiles(others)]) {
    const { found, schema, options, types, validation, isSchemaOptional } = project;
    const own = observing(observer, project);
    const scalars = scalarsOf(mappingsOf(invocation, project), (path) => own.watch?.({ missing: [path] }));
    const parts = await schemaParts(schema, options, own, isSchemaOptional);
    if (parts.length === 0) continue;
    const { typename = types.typename, 'strict-scalars': strictScalars = types.strictScalars } = flags;
    const declared = await declare(
      {
        root: rootOf(project),
        pointers: schema,
        schema: parts,
        documents: found.files,
        built: outDir ? { folder: outDir, modules: targetsOf(found.files, bases, outDir) } : undefined,
        folders: outDir ? foldersUnder(outDir) : found.folders,
        scalars,
        types: { ...types, typename, strictScalars },
        validation,
        options,
        isCheck: flags.check,
      },
      own,
    );
    own.findings.take([...declared.documents.values()]);
    for (const warning of declared.warnings) own.findings.warning(warning);
    total.typed += declared.typed;
    total.changed += declared.changed;
  }
  return total;
}
