// Loading this file teaches `require` and `import` to load GraphQL files.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, parentPort } from 'node:worker_threads';
import { exportsOf } from './module/emit.js';
import { load, NODE_EXTENSIONS, readContents } from './node-hooks.js';

for (const extension of NODE_EXTENSIONS) {
  require.extensions[extension] = (module, file) => {
    module.exports = exportsOf(readContents(file));
  };
}

const { registerHooks } = Module as { registerHooks?: (hooks: { load: typeof load }) => void };
// Before Node 22.15 hooks run on a thread of their own, which has no parent port and runs `-r` files again.
const isHooksThread = !isMainThread && !parentPort;

if (registerHooks) registerHooks({ load });
else if (!isHooksThread) Module.register?.('./node-hooks.js', pathToFileURL(__filename));
