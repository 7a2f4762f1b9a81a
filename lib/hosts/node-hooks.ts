// The hook that lets Node's `import` load GraphQL files. register.ts installs it.
import { fileURLToPath } from 'node:url';
import { compileSync } from './compile.js';
import type { Contents } from './module/contents.js';
import { emitEsModule } from './module/emit.js';

/** The last is graphql-import-node's. */
export const NODE_EXTENSIONS = ['.graphql', '.gql', '.graphqls', '.gqls'];

export function readContents(file: string): Contents {
  return compileSync([file], {})[0].finish(({ message, code }) => {
    process.emitWarning(message, { type: 'GraphQLImportWarning', code });
  });
}

export function load<Context, Result>(url: string, context: Context, next: (url: string, context: Context) => Result) {
  const file = url.startsWith('file:') ? fileURLToPath(url) : '';
  if (!NODE_EXTENSIONS.some((extension) => file.endsWith(extension))) return next(url, context);
  return { format: 'module', source: emitEsModule(readContents(file)), shortCircuit: true };
}
