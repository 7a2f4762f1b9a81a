// The hooks that let Node's `import` load GraphQL files. register.ts installs them, on this thread or on Node's for hooks.
import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { GRAPHQL_EXTENSIONS } from '../../core/extensions.js';
import type { Contents } from '../../module/contents.js';
import { emitCommonJs, emitEsModule, exportNames } from '../../module/emit.js';
import { asksForText } from '../shared/attributes.js';
import { compileSync } from '../shared/compile.js';
import { isWatched, tellParent, watchInNode } from './watch.js';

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
  url.startsWith('file:') && GRAPHQL_EXTENSIONS.some((extension) => new URL(url).pathname.endsWith(extension));

interface Resolution {
  url: string;
  format?: string | null;
}

type Resolving = { parentURL?: string };

/**
 * When another hook supplies the source of a CommonJS module, as tsx does, Node sends that module's `require` through the
 * hooks for `import`, with a file URL. Given an ES module, it crashes or hands over the namespace in place of the document.
 */
const mayBeRequire = (specifier: string, context: Resolving): context is Required<Resolving> =>
  context.parentURL?.startsWith('file:') === true && isGraphQLUrl(specifier);

function markIfRequired(found: Resolution, parent: Resolution): Resolution {
  const isCommonJs = parent.format?.startsWith('commonjs') || new URL(parent.url).pathname.endsWith('.cts');
  return isCommonJs && !found.url.includes('?') ? { ...found, url: found.url + REQUIRED } : found;
}

export async function resolve(specifier: string, context: Resolving, next: (specifier: string) => Promise<Resolution>) {
  if (!mayBeRequire(specifier, context)) return next(specifier);
  const parent = await next(context.parentURL).catch(() => ({ url: context.parentURL }));
  return markIfRequired(await next(specifier), parent);
}

export function resolveSync(specifier: string, context: Resolving, next: (specifier: string) => Resolution) {
  if (!mayBeRequire(specifier, context)) return next(specifier);
  let parent: Resolution = { url: context.parentURL };
  try {
    parent = next(parent.url);
  } catch {
    // Code that was given as text has a parent that is no file.
  }
  return markIfRequired(next(specifier), parent);
}

interface Loading {
  importAttributes?: { type?: string };
}

export function load<Result>(url: string, context: Loading, next: (url: string, context: Loading) => Result) {
  if (!isGraphQLUrl(url) || asksForText(context.importAttributes)) return next(url, context);
  const contents = readContents(fileURLToPath(url));
  if (!url.endsWith(REQUIRED)) return { format: 'module', source: emitEsModule(contents), shortCircuit: true };
  // An `import()` of a file URL looks the same. It finds the names by reading the code.
  const names = exportNames(contents)
    .concat('_queries', '_fragments')
    .map((name) => `exports.${name} = 0;`);
  return { format: 'commonjs', source: `${emitCommonJs(contents)}if (0) { ${names.join(' ')} }`, shortCircuit: true };
}
