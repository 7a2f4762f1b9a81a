// Collects the schema files and resolver modules of a folder.
import { basename, resolve } from 'node:path';
import { isSchema, print } from 'graphql';
import { wrongArgument } from '../core/errors.js';
import { GRAPHQL_EXTENSIONS } from '../core/extensions.js';
import { asList, type OneOrMany } from '../core/lists.js';
import { checkPath, isRecord } from '../core/options.js';
import { Exclusions, partition } from '../files/exclusions.js';
import { Glob, type MatchOptions } from '../files/glob.js';
import { statsOf } from '../files/paths.js';
import { isDocument } from '../tree/encode.js';
import { BY_SCANNING, BY_SCANNING_GLOBS, warnOfIgnored } from './ignored-options.js';
import { messageOf, pickExport, runModule } from './load/modules.js';
import { runSteps, runStepsSync, type Steps, settled } from './load/steps.js';
import { readTexts } from './load/texts.js';
import { schemaDocument } from './merge/schema-document.js';
import type { Resolvers } from './resolvers/types.js';
import { searchAndWarn, type WarningOptions } from './warnings.js';

export interface FindOptions extends MatchOptions {
  cwd?: string;
  /** Globs or paths to leave out. */
  ignore?: OneOrMany<string>;
}

export interface ScanOptions extends WarningOptions {
  /** File extensions to take, with or without the dot. */
  extensions?: readonly string[];
  /** Extensions to leave out, last or last but one: `spec` skips `user.spec.js`. */
  ignoredExtensions?: readonly string[];
  /** The exports to look for, before the default one. */
  exportNames?: readonly string[];
  /** Look into subfolders too. Default: true. */
  recursive?: boolean;
  /** Leave out files named `index`. */
  ignoreIndex?: boolean;
  /** Loads a module in place of `require` or `import`. */
  requireMethod?: ((path: string) => unknown) | null;
  globOptions?: FindOptions;
}

export interface SchemaScanOptions extends ScanOptions {
  /** Load GraphQL files as modules too, through a require hook. */
  useRequire?: boolean;
}

const MODULES = ['js', 'cjs', 'mjs', 'ts', 'cts', 'mts'];
const NOT_SOURCES = ['spec', 'test', 'd', 'map'];

const hasExtension = (name: string, extensions: readonly string[]): boolean =>
  extensions.some((extension) => name.endsWith(extension.startsWith('.') ? extension : `.${extension}`));

function matchesOf(pointer: string, exclusions: Exclusions, options: ScanOptions): string[] {
  const { cwd = '.', ignore: _, ...matching } = options.globOptions ?? {};
  const path = resolve(cwd, pointer);
  const stats = statsOf(path);
  if (stats && !stats.isDirectory()) return exclusions.hasFile(path) ? [] : [path];
  const glob = stats ? new Glob(options.recursive === false ? '*' : '**/*', path) : new Glob(pointer, cwd);
  if (!glob.isPattern) throw new Error(`Unable to scan ${pointer}: there is no folder or file at ${path}.`);
  return searchAndWarn(glob, { cwd, exclusions: [exclusions], matching }, options).files;
}

function filesOf(pointer: string, exclusions: Exclusions, options: ScanOptions, usual: string[]): string[] {
  checkPath('The folder or glob', pointer);
  const { ignoredExtensions = NOT_SOURCES } = options;
  const files = matchesOf(pointer, exclusions, options);
  const isFolder = statsOf(resolve(options.globOptions?.cwd ?? '.', pointer))?.isDirectory();
  // A glob or a path that spells out an extension asks for it.
  const extensions = options.extensions ?? (isFolder || pointer.endsWith('*') ? usual : undefined);
  return files.filter((file) => {
    const name = basename(file);
    const stem = name.replace(/\.[^.]*$/, '');
    if (hasExtension(name, ignoredExtensions) || hasExtension(stem, ignoredExtensions)) return false;
    return !(options.ignoreIndex && stem === 'index') && (!extensions || hasExtension(name, extensions));
  });
}

function scan(pointers: OneOrMany<string>, options: ScanOptions, usual: string[]): string[] {
  if (!isRecord(options)) throw wrongArgument('options', 'an object', options);
  const { globOptions = {} } = options as ScanOptions;
  warnOfIgnored(BY_SCANNING, [options], options);
  warnOfIgnored(BY_SCANNING_GLOBS, [globOptions], options);
  const { cwd = '.', ignore } = globOptions;
  const { included, excluded } = partition(asList(pointers ?? [pointers]), cwd);
  const exclusions = new Exclusions([...asList(ignore), ...excluded], cwd, globOptions);
  return [...new Set(included.flatMap((pointer) => filesOf(pointer, exclusions, options, usual)))];
}

function* load(path: string, kind: string, { requireMethod }: ScanOptions): Steps<unknown> {
  try {
    return yield* requireMethod ? settled(requireMethod(path), 'What requireMethod returns') : runModule(path);
  } catch (error) {
    throw new Error(`Unable to load ${kind} file: ${path}, error: ${messageOf(error)}`, { cause: error });
  }
}

/** Nothing for an export that is no type definitions, such as the resolvers next door. */
function textsOf(exported: unknown): string[] {
  if (typeof exported === 'string') return [exported];
  if (Array.isArray(exported)) return exported.flatMap(textsOf);
  if (isSchema(exported)) return [print(schemaDocument(exported))];
  return isDocument(exported) ? [print(exported)] : [];
}

function* schemaFiles(pointers: OneOrMany<string>, options: SchemaScanOptions): Steps<string[]> {
  const files = scan(pointers, options, [...GRAPHQL_EXTENSIONS, ...MODULES]);
  const plain = options.useRequire ? [] : files.filter((file) => !hasExtension(file, [...MODULES, 'jsx', 'tsx']));
  const read = new Map(readTexts(plain, {}).map((text, index) => [plain[index], text]));
  const names = options.exportNames ?? ['typeDefs', 'schema'];
  const texts: string[] = [];
  for (const file of files) {
    texts.push(...textsOf(read.get(file) ?? pickExport(yield* load(file, 'schema', options), names)));
  }
  return texts.filter(Boolean);
}

/** What a module without resolvers exports: nothing, or only type definitions. */
function holdsNoResolvers(exported: unknown): boolean {
  const isTypeDefs = (value: unknown): boolean => textsOf(value).length > 0;
  return !exported || isTypeDefs(exported) || (isRecord(exported) && Object.values(exported).every(isTypeDefs));
}

function* resolverFiles(pointers: OneOrMany<string>, options: ScanOptions): Steps<Resolvers[]> {
  const files = scan(pointers, options, MODULES);
  const names = options.exportNames ?? ['resolvers', 'resolver'];
  const found: Resolvers[] = [];
  for (const file of files.filter((path) => !hasExtension(path, GRAPHQL_EXTENSIONS))) {
    const exported = pickExport(yield* load(file, 'resolver', options), names);
    if (!holdsNoResolvers(exported)) found.push(exported as Resolvers);
  }
  return found;
}

/** The type definitions in a folder or glob, as texts in path order. Imports are not expanded. */
export function loadSchemaFiles(pointers: OneOrMany<string>, options: SchemaScanOptions = {}): string[] {
  return runStepsSync(schemaFiles(pointers, options));
}

/** Like `loadSchemaFiles`, and loads ES modules too. */
export function loadSchemaFilesAsync(pointers: OneOrMany<string>, options: SchemaScanOptions = {}): Promise<string[]> {
  return runSteps(schemaFiles(pointers, options));
}

/** What the modules in a folder or glob export as resolvers, in path order. */
export function loadResolversFiles(pointers: OneOrMany<string>, options: ScanOptions = {}): Resolvers[] {
  return runStepsSync(resolverFiles(pointers, options));
}

/** Like `loadResolversFiles`, and loads ES modules too. */
export function loadResolversFilesAsync(pointers: OneOrMany<string>, options: ScanOptions = {}): Promise<Resolvers[]> {
  return runSteps(resolverFiles(pointers, options));
}
