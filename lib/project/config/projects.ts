// Completes a command line that names no path, from the project's graphql-config file.
import { dirname, isAbsolute } from 'node:path';
import type { Invocation, Pointer } from '../../cli/usage.js';
import { isRecord } from '../../core/settings.js';
import { isUrl } from '../../core/url.js';
import { nameFrom, nameOf } from '../../files/names.js';
import { wrongUsage } from '../failure.js';
import { findConfigFile } from './file.js';
import { optionsIn, overridden } from './options.js';

type Project = Record<string, unknown>;

/** One of several is never chosen in silence, since the others would seem to have passed. */
function projectIn(content: unknown, wanted: string | undefined, name: string): Project {
  if (!isRecord(content)) throw wrongUsage(`${name} must hold an object with "documents" and "schema".`);
  const projects = isRecord(content.projects) ? content.projects : { default: content };
  const names = Object.keys(projects);
  const chosen = wanted ?? (names.length === 1 ? names[0] : '');
  const project = names.includes(chosen) ? projects[chosen] : undefined;
  if (isRecord(project)) return project;
  const problem = chosen ? `has no project "${chosen}"` : `has ${names.length} projects`;
  throw wrongUsage(`${name} ${problem}. Choose one with --project: ${names.join(', ')}.`);
}

/** A string, `{ string: settings }`, or a list of those. */
function pointersIn(value: unknown, subject: string): Pointer[] {
  return [value ?? []].flat().flatMap((item): Pointer[] => {
    if (typeof item === 'string' && item !== '') return [{ location: item }];
    if (!isRecord(item)) throw wrongUsage(`${subject} must be a path, a glob, or a list of them.`);
    return Object.entries(item).map(([location, settings]) =>
      isRecord(settings) ? { location, settings } : { location },
    );
  });
}

/** The file's folder is the current one or above it, so the way there holds nothing that a glob would misread. */
function fromHere(location: string, folder: string): string {
  if (location.startsWith('!') && !location.startsWith('!(')) return `!${fromHere(location.slice(1), folder)}`;
  const way = nameFrom(process.cwd(), folder);
  if (way === '' || isUrl(location) || isAbsolute(location)) return location;
  return location.startsWith('!(') ? `!${way}/@${location.slice(1)}` : `${way}/${location.replace(/^\.\//, '')}`;
}

export async function configured(invocation: Invocation): Promise<Invocation> {
  const { command, flags } = invocation;
  const example = `as in: gql-import ${command} src`;
  const file = await findConfigFile();
  if (!file) throw wrongUsage(`Name a file, a folder or a glob, ${example}. There is no graphql-config file to go by.`);
  const [folder, name] = [dirname(file.path), nameOf(file.path)];
  const project = projectIn(file.content, flags.project, name);
  // The second name of each is that of graphql-config 2.
  const read = (...keys: string[]): Pointer[] => {
    const key = keys.find((candidate) => project[candidate] != null) ?? keys[0];
    const pointers = pointersIn(project[key], `${name}: "${key}"`);
    return pointers.map((pointer) => ({ ...pointer, location: fromHere(pointer.location, folder) }));
  };
  const documents = read('documents', 'includes', 'include').map(({ location }) => location);
  if (documents.length === 0) throw wrongUsage(`${name} has no "documents". Add them, or name a path, ${example}`);
  const excluded = read('exclude', 'excludes').map(({ location }) => location.replace(/^!?/, '!'));
  const extension = isRecord(project.extensions) ? project.extensions.import : undefined;
  const { types, ...options } = optionsIn(extension ?? {}, folder, name);
  return {
    ...invocation,
    paths: [...documents, ...excluded],
    schemas: invocation.schemas.length > 0 ? invocation.schemas : read('schema', 'schemaPath'),
    options: overridden(options, invocation.options),
    config: { path: file.path, name, types, reload: () => configured(invocation) },
  };
}
