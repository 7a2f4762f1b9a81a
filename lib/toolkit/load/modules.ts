// Running the user's modules.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Steps, step } from './steps.js';

const NEEDS_IMPORT = ['ERR_REQUIRE_ESM', 'ERR_REQUIRE_ASYNC_MODULE'];

export const messageOf = (error: unknown): string => String((error as Error | undefined)?.message ?? error);

const needsImport = (error: unknown): boolean => NEEDS_IMPORT.includes((error as { code?: string })?.code ?? '');

function requireModule(path: string): unknown {
  try {
    return require(path);
  } catch (error) {
    if (!needsImport(error)) throw error;
    throw new Error('This ES module cannot be loaded synchronously. Use the asynchronous function.', { cause: error });
  }
}

/** `require` goes first, because it sees the hooks of ts-node and Jest. */
async function importModule(path: string): Promise<unknown> {
  if (!/\.m[jt]s$/.test(path)) {
    try {
      return require(path);
    } catch (error) {
      if (!needsImport(error)) throw error;
    }
  }
  return import(pathToFileURL(path).href);
}

export function runModule(path: string): Steps<unknown> {
  return step(
    () => requireModule(path),
    () => importModule(path),
  );
}

/** Runs a path or a package as a file in `cwd` would find it. */
export function runModuleFrom(cwd: string, id: string): Steps<unknown> {
  return runModule(createRequire(join(cwd, 'index.js')).resolve(id));
}

/** The first of `names` that a module or its default export has, else the default export, else the module. */
export function pickExport(module: unknown, names: readonly string[]): unknown {
  const exported = module as Record<string, Record<string, unknown> | undefined> | undefined;
  for (const holder of [exported?.default, exported]) {
    const name = names.find((candidate) => holder?.[candidate]);
    if (name !== undefined) return holder?.[name];
  }
  return exported?.default ?? module;
}
