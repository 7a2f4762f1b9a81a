import { wrongArgument } from '../../core/errors.js';
import type { ValidationOptions } from '../../core/protocol.js';
import { checkGeneratorOptions, type GeneratorOptions } from '../../project/types-options.js';
import { checkValidationOptions, VALIDATION_NAMES } from '../../project/validation.js';
import type { HostOptions } from './options.js';

/** Paths start from the root of the host's project. */
export interface TypesOptions extends GeneratorOptions, ValidationOptions {
  /** Files, folders or globs that hold SDL or the JSON of an introspection query. */
  schema: string | string[];
}

export interface ViteTypesOptions extends TypesOptions {
  /** Files, folders or globs to write declarations for. Default: Vite's root. */
  documents?: string | string[];
}

/** `paths` names the options that hold paths in this host. */
export function checkTypesOptions({ types, output }: HostOptions & { types?: unknown }, paths: string[]): void {
  checkGeneratorOptions('options.types', types, [...paths, ...VALIDATION_NAMES]);
  checkValidationOptions('options.types', types as ValidationOptions);
  for (const name of paths) {
    const value = (types as Record<string, unknown>)[name];
    const list = [value].flat();
    const isRight = list.length > 0 && list.every((path) => typeof path === 'string' && path !== '');
    if (!isRight && (value !== undefined || name === 'schema')) {
      throw wrongArgument(`options.types.${name}`, 'a path or a list of paths', value);
    }
  }
  if (output === 'string') {
    throw new TypeError('options.types declares documents, but with output: "string" the exports are text. Drop one.');
  }
}
