// The hooks that let Node's `import` load GraphQL files. register.ts installs them, on this thread or on Node's for hooks.
import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { GRAPHQL_ENDINGS } from '../core/endings.js';
import { compileSync } from './compile.js';
import type { Contents } from './module/contents.js';
import { emitCommonJs, emitEsModule, exportNames } from './module/emit.js';
import { isWatched, tellParent, watchInNode } from './watch/node.js';

let report = tellParent;

/** Node calls this on the thread for hooks, which cannot reach the parent process by itself. */
export function initialize(port: MessagePort | undefined): void {
  if (port) report = (paths) => port.postMessage(paths);
}

export function readContents(file: string): Contents {
  const startedAt = Date.now();
  const [compiled] = compileSync([file], {});
  if (isWatched) report(watchInNode(file, compiled, startedAt));
  return compiled.finish(({ message, code }) => process.emitWarning(message, { type: 'GraphQLImportWarning', code }));
}

const REQUIRED = '?require';

const isGraphQLUrl = (url: string): boolean =>
  url.startsWith('file:') && GRAPHQL_ENDINGS.some((ending) => new URL(url).pathname.endsWith(ending));

interface Resolution {
  url: string;
  format?: string | null;
}

/**
 * Only for the thread of hooks. When another hook supplies the source of a CommonJS module, as tsx does, Node sends that
 * module's `require` through these hooks as a file URL, and crashes unless it gets CommonJS back.
 */
export async function resolve(
  specifier: string,
  { parentURL }: { parentURL?: string },
  next: (specifier: string) => Promise<Resolution>,
): Promise<Resolution> {
  if (!parentURL?.startsWith('file:') || !isGraphQLUrl(specifier)) return next(specifier);
  const parent = await next(parentURL).catch(() => undefined);
  const isCommonJs = parent?.format?.startsWith('commonjs') || new URL(parentURL).pathname.endsWith('.cts');
  const found = await next(specifier);
  return isCommonJs && !found.url.includes('?') ? { ...found, url: found.url + REQUIRED } : found;
}

export function load<Context, Result>(url: string, context: Context, next: (url: string, context: Context) => Result) {
  if (!isGraphQLUrl(url)) return next(url, context);
  const contents = readContents(fileURLToPath(url));
  if (!url.endsWith(REQUIRED)) return { format: 'module', source: emitEsModule(contents), shortCircuit: true };
  // An `import()` of a file URL looks the same. It finds the names by reading the code.
  const names = exportNames(contents)
    .concat('_queries', '_fragments')
    .map((name) => `exports.${name} = 0;`);
  return { format: 'commonjs', source: `${emitCommonJs(contents)}if (0) { ${names.join(' ')} }`, shortCircuit: true };
}
