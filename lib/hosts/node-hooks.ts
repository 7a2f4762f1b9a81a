// The hook that lets Node's `import` load GraphQL files. register.ts installs it, on this thread or on Node's for hooks.
import { fileURLToPath } from 'node:url';
import type { MessagePort } from 'node:worker_threads';
import { GRAPHQL_ENDINGS } from '../core/endings.js';
import { compileSync } from './compile.js';
import type { Contents } from './module/contents.js';
import { emitEsModule } from './module/emit.js';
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

export function load<Context, Result>(url: string, context: Context, next: (url: string, context: Context) => Result) {
  const file = url.startsWith('file:') ? fileURLToPath(url) : '';
  if (!GRAPHQL_ENDINGS.some((extension) => file.endsWith(extension))) return next(url, context);
  return { format: 'module', source: emitEsModule(readContents(file)), shortCircuit: true };
}
