// The projects of a graphql-config file, checked, and which of them a file belongs to.
import { dirname, resolve } from 'node:path';
import { asList } from '../../core/lists.js';
import { CONFIG_NAMES, checkOptions, isRecord, LIMIT_NAMES, pick } from '../../core/options.js';
import type { ValidationOptions } from '../../core/protocol.js';
import type { Options } from '../../core/types.js';
import { shownUrl } from '../../core/url.js';
import { Exclusions, partition } from '../../files/exclusions.js';
import { nameOf } from '../../files/paths.js';
import { existing, wrongUsage } from '../failure.js';
import type { Observer, Pointer, Pointers } from '../pointers.js';
import { checkGeneratorOptions, type GeneratorOptions } from '../types-options.js';
import { checkValidationOptions, VALIDATION_NAMES } from '../validation.js';
import type { ConfigFile } from './file.js';
import { checkSettings, OUR_LOADER } from './settings.js';

export interface Configured {
  /** For messages: the file, and with several projects which one. */
  title: string;
  name: string;
  file: string;
  documents: Pointers;
  schema: Pointers;
  include: string[];
  exclude: string[];
  options: Options;
  types: GeneratorOptions;
  validation: ValidationOptions;
}

type Block = Record<string, unknown>;

/** What `extensions.import` holds. */
type Ours = Options & ValidationOptions & { types?: GeneratorOptions };

/** A string, `{ string: settings }`, or a list of those. */
function pointersIn(value: unknown, subject: string): Pointer[] {
  return asList(value).flatMap((item): Pointer[] => {
    if (typeof item === 'string' && item.trim() !== '') return [{ location: item }];
    const entries = isRecord(item) ? Object.entries(item) : [];
    if (entries.length === 0 || !entries.every(([, settings]) => settings == null || isRecord(settings))) {
      throw wrongUsage(`${subject} must be a path, a glob or a URL, each alone or with settings, or a list of them.`);
    }
    return entries.map(([location, settings]) => ({ location, settings: (settings as Block | null) ?? undefined }));
  });
}

/** Checks a block of our options, and makes its paths absolute. */
function optionsIn(block: unknown, folder: string, subject: string, note?: Observer['note']): Ours {
  if (!isRecord(block)) throw wrongUsage(`${subject} must be an object of options.`);
  const refuseOthers = (given: object, known: readonly string[], where: string) => {
    const unknown = Object.keys(given).find((key) => !known.includes(key));
    if (unknown) throw wrongUsage(`${where} has no option "${unknown}". It takes ${known.join(', ')}.`);
  };
  refuseOthers(block, [...CONFIG_NAMES, ...VALIDATION_NAMES, 'types'], subject);
  const options: Ours = block;
  try {
    checkOptions(options);
    checkValidationOptions('options', options, note);
    checkGeneratorOptions(options.types ?? {});
  } catch (error) {
    throw wrongUsage((error as TypeError).message.replace(/^options/, () => subject));
  }
  refuseOthers(options.limits ?? {}, LIMIT_NAMES, `${subject}.limits`);
  const { alias, tsconfig, root } = options;
  return {
    ...options,
    alias: alias && Object.fromEntries(Object.entries(alias).map(([key, path]) => [key, resolve(folder, path)])),
    tsconfig:
      tsconfig === false ? false : tsconfig ? existing(`${subject}.tsconfig`, tsconfig, 'file', folder) : undefined,
    root: root ? existing(`${subject}.root`, root, 'folder', folder) : undefined,
  };
}

/** A later option wins over an earlier one, and an alias over the one with its key. */
export function layered<Layer extends Options>(...layers: Layer[]): Layer {
  const given = layers.flatMap((layer) => Object.entries(layer)).filter(([, value]) => value !== undefined);
  return { ...Object.fromEntries(given), alias: Object.assign({}, ...layers.map(({ alias }) => alias)) } as Layer;
}

function ourBlock(holder: Block, folder: string, title: string, { note }: Observer) {
  const { extensions = {} } = holder;
  if (extensions !== null && !isRecord(extensions)) throw wrongUsage(`${title}: "extensions" must be an object.`);
  const strays = [
    ...('import' in holder ? ['"import"'] : []),
    ...Object.keys(extensions ?? {}).flatMap((key) =>
      /^(gql-import|graphql-import-native|imports)$/.test(key) ? `"extensions.${key}"` : [],
    ),
  ];
  for (const stray of strays)
    note?.(`warning: ${title}: ${stray} is not read. Our options go under extensions.import.`);
  return optionsIn(extensions?.import ?? {}, folder, `${title}: extensions.import`, note);
}

function projectIn(file: ConfigFile, name: string, block: unknown, title: string, observer: Observer): Configured {
  if (!isRecord(block)) throw wrongUsage(`${title} must hold an object with "documents" and "schema".`);
  const cwd = dirname(file.path);
  // The second name of each is that of graphql-config 2.
  const read = (...keys: string[]): Pointers => {
    const key = keys.find((candidate) => block[candidate] != null) ?? keys[0];
    return { list: pointersIn(block[key], `${title}: "${key}"`), cwd, subject: `"${key}" in ${title}` };
  };
  const [documents, schema] = [read('documents', 'includes', 'include'), read('schema', 'schemaPath')];
  // The options beside our own loader are ours too. The command needs no loader for them.
  const besideLoader = [...schema.list, ...documents.list].flatMap(({ location, settings }) => {
    if (settings?.loader !== OUR_LOADER) return [];
    return optionsIn(pick(settings, CONFIG_NAMES), cwd, `${title}: the settings of "${shownUrl(location)}"`);
  });
  const inherited = block === file.content ? {} : ourBlock(file.content as Block, cwd, nameOf(file.path), observer);
  const ours = layered(...besideLoader, inherited, ourBlock(block, cwd, title, observer));
  const { types, deprecated, ignoreRules, ...options } = ours;
  const locations = (...keys: string[]) => read(...keys).list.map(({ location }) => location);
  return {
    title,
    name,
    file: file.path,
    documents: checkSettings(documents, 'documents', observer),
    schema: checkSettings(schema, 'schema', observer),
    include: locations('include', 'includes'),
    exclude: locations('exclude', 'excludes'),
    options,
    types: types ?? {},
    validation: { deprecated, ignoreRules },
  };
}

const PROJECT_KEYS = ['schema', 'schemaPath', 'documents', 'include', 'includes', 'exclude', 'excludes'];

/** All of them, or the one that is `wanted`. For `hasOneOutput`, one of several must be called `default`. */
export function projectsIn(
  file: ConfigFile,
  wanted: string | undefined,
  hasOneOutput: boolean,
  observer: Observer,
): Configured[] {
  const [{ content }, title] = [file, nameOf(file.path)];
  if (!isRecord(content)) throw wrongUsage(`${title} must hold an object with "documents" and "schema".`);
  const projects = content.projects ?? { default: content };
  const names = isRecord(projects) ? Object.keys(projects) : [];
  if (names.length === 0) throw wrongUsage(`${title}: "projects" must be an object with a key for each project.`);
  for (const key of content.projects ? PROJECT_KEYS.filter((name) => content[name] != null) : [])
    observer.note?.(
      `warning: ${title}: "${key}" beside "projects" is not read. Move it into each project that needs it.`,
    );
  const chosen = wanted ?? (hasOneOutput && names.length > 1 ? 'default' : undefined);
  if (chosen !== undefined && !names.includes(chosen)) {
    const problem = wanted ? `has no project "${wanted}"` : `has ${names.length} projects`;
    throw wrongUsage(`${title} ${problem}. Choose one with --project: ${names.join(', ')}.`);
  }
  if (!wanted && chosen) observer.note?.(`Taking the project "default" of ${title}. Choose another with --project.`);
  return (chosen ? [chosen] : names).map((name) =>
    projectIn(
      file,
      name,
      (projects as Block)[name],
      names.length > 1 ? `project "${name}" of ${title}` : title,
      observer,
    ),
  );
}

export function matcher(patterns: string[], cwd: string): (file: string) => boolean {
  if (patterns.length === 0) return () => false;
  const set = new Exclusions(patterns, cwd);
  return (file) => set.hasFile(file);
}

function pointerMatcher({ list, cwd }: Pointers): (file: string) => boolean {
  const { included, excluded } = partition(list, cwd, ({ location }) => location);
  const isLeftOut = matcher(excluded, cwd);
  const tests = included.map(({ location, settings }) => {
    const from = resolve(cwd, settings?.cwd ?? '');
    return [matcher([location], from), matcher([...asList(settings?.ignore)], from)];
  });
  return (file) => !isLeftOut(file) && tests.some(([has, ignores]) => has(file) && !ignores(file));
}

/** As in graphql-config: the first project that includes the file, else the first that sets no bounds. */
export function projectFinder(projects: Configured[]): (file: string) => Configured | undefined {
  if (projects.length === 1) return () => projects[0];
  const tests = projects.map(({ file, documents, schema, include, exclude }) => {
    const [isDocument, isSchema] = [documents, schema].map(pointerMatcher);
    const [isIncluded, isExcluded] = [include, exclude].map((patterns) => matcher(patterns, dirname(file)));
    const isListed = (path: string) => isDocument(path) || isIncluded(path);
    return { takes: (path: string) => isSchema(path) || (isListed(path) && !isExcluded(path)), isListed };
  });
  return (file) =>
    projects.find((_, at) => tests[at].takes(file)) ??
    // Then the project that excludes it has the say.
    projects.find((_, at) => tests[at].isListed(file)) ??
    projects.find(({ include, exclude }) => include.length + exclude.length === 0);
}
