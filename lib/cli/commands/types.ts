import { count } from '../../core/message.js';
import { wrongUsage } from '../../project/failure.js';
import type { Project } from '../../project/index.js';
import type { Observer } from '../../project/pointers.js';
import { declarationsIn, isOrphan } from '../../typegen/files.js';
import { buildTypes, foldersOf, projectsToType } from '../declarations.js';
import { newObserver, STDIN } from '../entries.js';
import { printFindings } from '../report/formats.js';
import { tell } from '../report/terminal.js';
import { startOf } from '../start.js';
import type { Command, Invocation } from '../usage.js';
import { keepCurrent } from '../watch.js';

/** A path with no documents is a mistake, unless the last ones have just gone and left their declarations. */
async function firstProjects(invocation: Invocation, observer: Observer): Promise<Project[]> {
  try {
    return await projectsToType(invocation, observer);
  } catch (error) {
    const projects = await projectsToType(invocation, observer, true);
    const isEmpty = projects.every(({ entries }) => entries.length === 0);
    if (!isEmpty || !declarationsIn(foldersOf(projects, invocation)).some(isOrphan)) throw error;
    return projects;
  }
}

function withSchemas(projects: Project[], { note }: Observer): Project[] {
  const [first] = projects;
  const without = projects.filter(({ schema }) => schema.list.length === 0);
  if (without.length === projects.length) {
    const other = first.config
      ? `, or a "schema" in ${first.config.title}`
      : ', as in: gql-import types src --schema schema.graphql';
    throw wrongUsage(`types needs --schema${other}`);
  }
  for (const { config, entries } of without)
    note?.(
      `warning: ${count(entries.length, 'file')} of ${config?.title ?? 'no project'} cannot be typed without a schema.`,
    );
  return projects.flatMap((project) => (without.includes(project) ? [] : { ...project, isSchemaOptional: false }));
}

const run: Command = async (invocation) => {
  const { paths, format, flags } = invocation;
  if (paths.includes(STDIN)) throw wrongUsage('Standard input has no name to write a declaration under. Name a file.');
  if (flags.check && flags.watch) throw wrongUsage('--check and --watch do not go together. Leave out one.');
  if (flags.watch && format !== 'text') throw wrongUsage('--watch reports as text. Leave out --format.');
  const build = (projects: Project[], observer: Observer) =>
    buildTypes(invocation, withSchemas(projects, observer), observer);
  const observer = newObserver(invocation);
  const projects = await firstProjects(invocation, observer);
  const { typed, changed } = await build(projects, observer);
  const unit = projects.every(({ types }) => types.outFile) ? 'module' : 'declaration';
  printFindings(observer.findings, format, 'stderr');
  const files = count(typed, 'file');
  tell(
    flags.check
      ? `Checked the ${unit === 'module' ? unit : 'declarations'} of ${files}.`
      : `Typed ${files}: ${count(changed, unit)} changed.`,
  );
  if (!flags.watch) return observer.findings.status;
  return keepCurrent(async (watching) => {
    const { changed } = await build(await projectsToType(invocation, watching, true), watching);
    return changed > 0 ? `Updated ${count(changed, unit)}.` : undefined;
  }, observer.findings);
};

export const start = startOf(run);
