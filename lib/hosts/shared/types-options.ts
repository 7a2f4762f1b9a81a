import { wrongArgument } from '../../core/errors.js';
import type { ValidationOptions } from '../../core/protocol.js';
import { checkGeneratorOptions, type GeneratorOptions, MODULE_NAMES } from '../../project/types-options.js';
import { checkValidationOptions, VALIDATION_NAMES } from '../../project/validation.js';
import type { HostOptions } from './options.js';

/** Paths start from the root of the host's project. */
export interface TypesOptions extends GeneratorOptions, ValidationOptions {
  /** Files, folders or globs that hold SDL or the JSON of an introspection query. */
  schema: string | string[];
  /** The files, folders or globs to type. Default: the root. In webpack it needs `outFile`. */
  documents?: string | string[];
}

const PATHS = ['schema', 'documents'] as const;

/** `forModule` names the further options that need `outFile` in this host. */
export function checkTypesOptions(options: HostOptions & { types?: unknown }, forModule: 'documents'[] = []): void {
  checkGeneratorOptions(options.types, [...PATHS, ...VALIDATION_NAMES]);
  const types = options.types as TypesOptions;
  checkValidationOptions('options.types', types);
  for (const name of PATHS) {
    const list = [types[name]].flat();
    const isRight = list.length > 0 && list.every((path) => typeof path === 'string' && path !== '');
    if (!isRight && (types[name] !== undefined || name === 'schema')) {
      throw wrongArgument(`options.types.${name}`, 'a path or a list of paths', types[name]);
    }
  }
  if (types.outFile !== undefined) return;
  const idle = [...MODULE_NAMES, ...forModule].find((name) => types[name]);
  if (idle) throw new TypeError(`options.types.${idle} needs options.types.outFile.`);
  if (options.output === 'string') {
    throw new TypeError('options.types declares documents, but with output: "string" the exports are text. Drop one.');
  }
}
