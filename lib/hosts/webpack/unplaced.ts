// The loader, called by hand with a context that names no file.
import { resolve } from 'node:path';
import type { Diagnostic } from '../../core/types.js';
import { emitCommonJs, emitEsModule } from '../../module/emit.js';
import { emitUnplaced } from '../../module/unplaced.js';
import { compileSync } from '../shared/compile.js';
import type { HostOptions } from '../shared/options.js';

function refuse(what: string): never {
  const cure = "Give the loader's context a resourcePath. In Jest, use graphql-import-native/jest.";
  throw new Error(`graphql-import-native/webpack must know which file it is given to expand ${what}. ${cure}`);
}

export function generateUnplaced(
  source: string,
  options: HostOptions & { esModule?: boolean },
  warn: (warning: Diagnostic) => void,
): string {
  // Each import is answered with an empty file, which leaves the text's own definitions.
  const required: string[] = [];
  const resolver = (_from: string, to: string) => ({ path: `import ${required.push(to)}`, source: '' });
  const [compiled] = compileSync([{ path: resolve('GraphQL request'), source }], { ...options, resolver });
  if (required.length === 0) return (options.esModule ? emitEsModule : emitCommonJs)(compiled.finish(warn));

  if (Object.values(options).some((value) => value !== undefined)) refuse('imports with options');
  if (required.some((to) => to.includes('*'))) refuse('a glob');
  const sort = (diagnostic: Diagnostic) => {
    if (diagnostic.code === 'UNKNOWN_NAME') refuse('an import by name');
    if (diagnostic.code !== 'UNDEFINED') warn(diagnostic);
  };
  try {
    return emitUnplaced(compiled.finish(sort), required);
  } catch (error) {
    if ((error as Diagnostic).code === 'UNKNOWN_NAME') refuse('an import by name');
    throw error;
  }
}
