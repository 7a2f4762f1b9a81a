// Resolves an import as the Jest project would, with the jest-resolve that is running it.
import { createRequire } from 'node:module';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { attempt } from '../../core/attempt.js';
import { TRIED_EXTENSIONS } from '../../core/extensions.js';
import { entryIn } from '../../core/memo.js';
import { statsOf } from '../../files/paths.js';
import { isGraphQLPath, splitGlob } from '../shared/paths.js';

/** The part of Jest's normalised project configuration that resolving needs. */
export interface ProjectConfig {
  rootDir: string;
  runner?: string;
  testRunner?: string;
  resolver?: string;
  moduleNameMapper?: [pattern: string, targets: string | string[]][];
  moduleDirectories?: string[];
  modulePaths?: string[];
}

interface JestResolve {
  findNodeModule(request: string, options: object): string | null;
}

/** Looked for from Jest's own packages first, because strict package managers hide it from the project and from us. */
function loadJestResolve({ runner, testRunner, rootDir }: ProjectConfig): JestResolve {
  const failures: unknown[] = [];
  for (const from of [runner, testRunner, join(rootDir, 'package.json')]) {
    try {
      if (from) return createRequire(from)('jest-resolve').default;
    } catch (error) {
      failures.push(error);
    }
  }
  const cause = new AggregateError(failures);
  throw new Error('graphql-import-native/jest could not load jest-resolve. Add it to your devDependencies.', { cause });
}

export const isMapped = (config: ProjectConfig, to: string): boolean => mappedNames(config, to)[0] !== to;

/** The first pattern that matches decides, as in Jest. */
function mappedNames({ moduleNameMapper = [] }: ProjectConfig, to: string): string[] {
  for (const [pattern, targets] of moduleNameMapper) {
    const groups = new RegExp(pattern).exec(to);
    if (groups) return [targets].flat().map((target) => target.replace(/\$(\d+)/g, (_, n) => groups[n] ?? ''));
  }
  return [to];
}

/** Jest's resolver finds only files. Packages are left to the core, which knows their `exports`. */
function resolveGlob(config: ProjectConfig, from: string, to: string): string | undefined {
  const bases = (config.moduleDirectories ?? []).flatMap((name) => {
    const found = name === 'node_modules' ? [] : [resolve(dirname(from), name)];
    for (let folder = dirname(from); found.length > 0 && folder !== dirname(folder); folder = dirname(folder)) {
      found.push(resolve(dirname(folder), name));
    }
    return found;
  });
  for (const name of mappedNames(config, to)) {
    const [folder, pattern] = splitGlob(name) ?? [];
    if (folder === undefined || pattern === undefined) continue;
    const places = isAbsolute(folder)
      ? [folder]
      : [...bases, ...(config.modulePaths ?? [])].map((base) => join(base, folder));
    const place = places.find((path) => statsOf(path)?.isDirectory());
    if (place) return join(place, pattern);
  }
  return undefined;
}

const loaded = new WeakMap<ProjectConfig, JestResolve>();

export function resolveInJest(config: ProjectConfig, from: string, to: string): string | undefined {
  if (to.includes('*')) return resolveGlob(config, from, to);
  const jestResolve = entryIn(loaded, config, () => loadJestResolve(config));
  const options = {
    basedir: dirname(from),
    extensions: TRIED_EXTENSIONS,
    moduleDirectory: config.moduleDirectories,
    paths: config.modulePaths,
    resolver: config.resolver,
    rootDir: config.rootDir,
  };
  for (const name of mappedNames(config, to)) {
    // Jest throws for an unknown `#name`. The core's own error says where the import stands.
    const found = attempt(() => jestResolve.findNodeModule(name, options));
    if (isGraphQLPath(found, to)) return found;
  }
  return undefined;
}
