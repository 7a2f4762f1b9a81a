// From what a command line names, and the graphql-config file if there is one, to the projects to work on.

import { dirname, resolve } from 'node:path';
import { grouped } from '../core/lists.js';
import { count } from '../core/message.js';
import type { ValidationOptions } from '../core/protocol.js';
import type { Options } from '../core/types.js';
import { CODE_FILE, UNSHIPPED_FILE } from '../files/code.js';
import { nameOf, statsOf } from '../files/paths.js';
import { findConfigFile } from './config/file.js';
import { type Configured, layered, matcher, projectFinder, projectsIn } from './config/projects.js';
import { Failure, wrongUsage } from './failure.js';
import {
  type Found,
  findFiles,
  isEmpty,
  isGraphQL,
  isIdleGlob,
  type Matched,
  mayBeGlob,
  misuse,
  nothingMatches,
  type Observer,
  type Pointers,
  pointersTo,
  together,
} from './pointers.js';
import type { GeneratorOptions } from './types-options.js';

/** A file, or a text with the path that it stands at. */
export type Entry = string | { path: string; source: string };

/** Files that the paths match and that are left out, because the graphql-config file excludes them. */
export interface Excluded extends Pick<Project, 'options' | 'config'> {
  entries: string[];
}

export interface Project {
  /** The GraphQL files, and standard input if it was named. */
  entries: Entry[];
  found: Found;
  /** Those of the whole run, by the project that excludes them. */
  excluded: Excluded[];
  /** The code that the documents match, if `withCode` asked for it. */
  code: string[];
  /** Its list is empty if there is none. */
  schema: Pointers;
  /** The user named only paths, so a configured schema that is not there is no reason to stop. */
  isSchemaOptional: boolean;
  options: Options;
  types: GeneratorOptions;
  validation: ValidationOptions;
  config?: Pick<Configured, 'file' | 'title'>;
}

export interface Selection {
  paths: string[];
  stdin?: Exclude<Entry, string>;
  project?: string;
  noConfig?: boolean;
  /** What flags say, which wins over the file. */
  schemas: string[];
  options: Options;
  validation: ValidationOptions;
  /** Of several projects, take only `default`. */
  hasOneOutput?: boolean;
  withCode?: boolean;
  /** Pass over a file that is named and excluded, as a linter does. Otherwise to name it is to mean it. */
  skipsExcluded?: boolean;
  /** A path that matches nothing is no error, as in a watch. */
  mayBeEmpty?: boolean;
}

const isShippedCode = (name: string): boolean => CODE_FILE.test(name) && !UNSHIPPED_FILE.test(name);

const wantedBy = ({ withCode }: Selection): ((name: string) => boolean) =>
  withCode ? (name) => isGraphQL(name) || isShippedCode(name) : isGraphQL;

const optionsOf = ({ options }: Selection, configured: Configured | undefined): Options =>
  configured ? layered(configured.options, options) : options;

function projectOf(selection: Selection, configured: Configured | undefined, found: Found, code: string[]): Project {
  const hasOwnSchema = selection.schemas.length > 0 || !configured;
  return {
    entries: found.files,
    found,
    excluded: [],
    code,
    schema: hasOwnSchema ? pointersTo(selection.schemas, process.cwd(), '--schema') : configured.schema,
    isSchemaOptional: !hasOwnSchema && (selection.paths.length > 0 || selection.stdin !== undefined),
    options: optionsOf(selection, configured),
    types: configured?.types ?? {},
    validation: {
      deprecated: selection.validation.deprecated ?? configured?.validation.deprecated,
      ignoreRules: [configured, selection].flatMap((it) => it?.validation.ignoreRules ?? []),
    },
    config: configured,
  };
}

/** The `documents` are for other tools too: they match code, and a glob may match nothing. */
function ownDocuments(selection: Selection, configured: Configured, observer: Observer): Project {
  const { documents, exclude } = configured;
  const list = [...documents.list, ...exclude.map((pattern) => ({ location: pattern.replace(/^!?/, '!') }))];
  // Other tools read what a glob matches whether or not git ignores it. A folder is a form of our own.
  const rules = {
    isWanted: wantedBy(selection),
    heedsGitignore: ({ location }: { location: string }) => !mayBeGlob(location),
  };
  const matched = documents.list.length > 0 ? findFiles({ ...documents, list }, rules, observer) : [];
  const absent = matched.find(
    (it) => isEmpty(it) && !isIdleGlob(it.pointer) && !statsOf(resolve(documents.cwd, it.pointer.location)),
  );
  if (absent && !selection.mayBeEmpty) throw nothingMatches(documents, absent.pointer);
  const all = together(matched);
  const [files, others] = [all.files.filter(isGraphQL), all.files.filter((file) => !isGraphQL(file))];
  if (others.length > 0 && !selection.withCode) {
    const what = `${count(others.length, 'file')} that ${documents.subject} matches`;
    observer.note?.(`Passing over ${what}: only GraphQL files are read, not code.`);
  }
  return projectOf(selection, configured, { ...all, files }, selection.withCode ? others.filter(isShippedCode) : []);
}

async function fromConfig(selection: Selection, observer: Observer): Promise<Project[]> {
  const file = selection.noConfig ? undefined : await findConfigFile(observer);
  if (!file) {
    const why = selection.noConfig ? '' : ' There is no graphql-config file to go by.';
    throw wrongUsage(`Name a file, a folder or a glob, such as src.${why}`);
  }
  const all = projectsIn(file, selection.project, selection.hasOneOutput === true, observer);
  const projects = all.map((configured) => ownDocuments(selection, configured, observer));
  if (selection.mayBeEmpty) return projects;
  const whyEmpty = ({ documents, title }: Configured) =>
    documents.list.length > 0
      ? `${documents.subject} matches no GraphQL file.`
      : `${title} has no "documents". Add them, or name a path.`;
  const empty = all.filter((_, at) => projects[at].entries.length === 0);
  if (empty.length === all.length) throw wrongUsage(empty.map(whyEmpty).join(' '));
  for (const configured of empty) observer.note?.(`Nothing to do: ${whyEmpty(configured)}`);
  // A project may be empty only because its folder cannot be read.
  const unread = projects.flatMap(({ found }) => found.unread);
  return projects.flatMap((it) => (it.entries.length > 0 ? { ...it, found: { ...it.found, unread } } : []));
}

/** The paths are enough to go by, so a file that cannot be used is only a warning, unless a project was asked for. */
async function configuredForPaths({ noConfig, project }: Selection, observer: Observer): Promise<Configured[]> {
  try {
    const file = noConfig ? undefined : await findConfigFile(observer);
    if (!file && project) throw wrongUsage('--project needs a graphql-config file, and there is none.');
    return file ? projectsIn(file, project, false, observer) : [];
  } catch (error) {
    if (!(error instanceof Failure) || project) throw error;
    observer.note?.(`warning: ${error.message} Going on without that file, as --no-config does.`);
    return [];
  }
}

function namedFiles(selection: Selection, observer: Observer): { matched: Matched[]; code: Set<string> } {
  const pointers = pointersTo(selection.paths, process.cwd());
  const all = findFiles(pointers, { isWanted: wantedBy(selection), heedsGitignore: () => true }, observer);
  // A file that is named outright is GraphQL, whatever it is called.
  const isOpen = ({ location }: Matched['pointer']) => location.endsWith('*') || statsOf(location)?.isDirectory();
  const code = new Set(
    selection.withCode ? together(all.filter((it) => isOpen(it.pointer))).files.filter((file) => !isGraphQL(file)) : [],
  );
  const matched = all.map((it) => ({
    ...it,
    files: code.size > 0 ? it.files.filter((file) => !code.has(file)) : it.files,
  }));
  if (!selection.mayBeEmpty) {
    const empty = matched.find(isEmpty);
    if (empty)
      throw nothingMatches(pointers, empty.pointer, ' Folders and globs skip node_modules and what .gitignore lists.');
    if (selection.paths.length > 0 && matched.every(({ files }) => files.length === 0)) {
      throw misuse(
        pointers,
        'The paths that start with "!" leave no file. Name a file, folder or glob that they do not cover.',
      );
    }
  }
  return { matched, code };
}

const firstOf = (files: string[]): string =>
  files.length === 1 ? nameOf(files[0]) : `${nameOf(files[0])} and ${files.length - 1} more`;

function passingOver(files: string[], { file }: Configured, { skipsExcluded }: Selection): string {
  const them = files.length === 1 ? 'it' : 'them';
  const cure = `To take ${them}, ${skipsExcluded ? '' : `name ${them} too, or `}pass --no-config.`;
  return `Passing over ${count(files.length, 'file')} that ${nameOf(file)} excludes: ${firstOf(files)}. ${cure}`;
}

/** The paths take the place of `documents`, and each file goes by the project that includes it. */
async function fromPaths(selection: Selection, observer: Observer): Promise<Project[]> {
  const { matched, code } = namedFiles(selection, observer);
  const all = await configuredForPaths(selection, observer);
  const projectFor = all.length > 0 ? projectFinder(all) : () => undefined;
  const excluders = new Map(all.map((it) => [it, matcher(it.exclude, dirname(it.file))]));
  const isKept = (file: string) => !excluders.get(projectFor(file) as Configured)?.(file);
  const found = together(
    matched.map((it) => {
      const files = it.files.filter(isKept);
      return files.length > 0 || selection.skipsExcluded ? { ...it, files } : it;
    }),
  );
  const taken = new Set(found.files);
  const leftOut = together(matched).files.filter((file) => !taken.has(file));
  if (leftOut.length > 0) observer.note?.(passingOver(leftOut, all[0], selection));
  const excluded = [...grouped(leftOut, projectFor)].map(([config, entries]) => ({
    entries,
    config,
    options: optionsOf(selection, config),
  }));

  const groups = grouped(found.files, projectFor);
  const strays = all.length > 0 ? groups.get(undefined) : undefined;
  if (strays)
    observer.note?.(
      `warning: No project of ${nameOf(all[0].file)} includes ${firstOf(strays)}, so none applies there.`,
    );
  // Standard input has no place of its own, and a watch may find no file yet.
  const usual: Configured | undefined = all.find(({ name }) => name === 'default') ?? all[0];
  if (!groups.has(usual) && (selection.stdin || groups.size === 0)) groups.set(usual, []);
  return [...groups].map(([configured, files], at) => {
    const project = projectOf(selection, configured, { ...found, files }, at === 0 ? [...code].filter(isKept) : []);
    const entries = selection.stdin && configured === usual ? [selection.stdin, ...files] : files;
    return { ...project, entries, excluded };
  });
}

/** At least one. */
export function projectsOf(selection: Selection, observer: Observer): Promise<Project[]> {
  return (selection.paths.length > 0 || selection.stdin ? fromPaths : fromConfig)(selection, observer);
}

/** A file that several projects share has one output, which the first of them makes. */
export function withoutSharedFiles(projects: Project[]): Project[] {
  const seen = new Set<string>();
  return projects.map((project) => {
    const files = project.found.files.filter((file) => !seen.has(file) && seen.add(file));
    return { ...project, entries: files, found: { ...project.found, files } };
  });
}
