// Resolves an import as the Jest project would, with the jest-resolve that is running it.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import type { SyncResolver } from './compile.js';
import { answer, EXTENSIONS, isForHost } from './resolve.js';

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

/** The first pattern that matches decides, as in Jest. */
function mappedNames({ moduleNameMapper = [] }: ProjectConfig, to: string): string[] {
  for (const [pattern, targets] of moduleNameMapper) {
    const groups = new RegExp(pattern).exec(to);
    if (groups) return [targets].flat().map((target) => target.replace(/\$(\d+)/g, (_, n) => groups[n] ?? ''));
  }
  return [to];
}

export function jestResolver(config: ProjectConfig): SyncResolver {
  let jestResolve: JestResolve | undefined;
  return (from, to) => {
    if (!isForHost(to)) return undefined;
    jestResolve ??= loadJestResolve(config);
    const options = {
      basedir: dirname(from),
      extensions: EXTENSIONS,
      moduleDirectory: config.moduleDirectories,
      paths: config.modulePaths,
      resolver: config.resolver,
      rootDir: config.rootDir,
    };
    for (const name of mappedNames(config, to)) {
      try {
        const resolved = answer(jestResolve.findNodeModule(name, options), to);
        if (resolved) return resolved;
      } catch {
        // Jest throws for an unknown `#name`. The core's own error says where the import stands.
      }
    }
    return undefined;
  };
}
