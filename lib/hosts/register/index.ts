// Loading this file teaches `require` and `import` to load GraphQL files.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { isMainThread, MessageChannel, type MessagePort, parentPort, receiveMessageOnPort } from 'node:worker_threads';
import { GRAPHQL_EXTENSIONS } from '../../core/extensions.js';
import { exportsOf } from '../../module/emit.js';
import { isAtLeast } from '../shared/version.js';
import { load, readContents, resolveSync } from './hooks.js';
import { isWatched, tellParent } from './watch.js';

for (const extension of GRAPHQL_EXTENSIONS) {
  require.extensions[extension] = (module, file) => {
    module.exports = exportsOf(readContents(file));
  };
}

/**
 * The first release of each line where `registerHooks` leaves other modules alone. Before, any such hook made imported
 * CommonJS lose `require.cache`, and crashed beside a hook of the other kind (nodejs/node#57327 and #59384).
 */
const SOUND_SINCE = ['22.23', '24.11.1', '25.1', '26'];

function hasSoundHooks(version: string): boolean {
  const line = SOUND_SINCE.find((first) => Number.parseInt(first, 10) === Number.parseInt(version, 10));
  return isAtLeast(version, line ?? '26');
}

/** Returns a port for the thread of hooks. What arrives just before a crash is passed on too. */
function relayToParent(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.on('message', tellParent).unref();
  process.on('exit', () => {
    for (let next = receiveMessageOnPort(port1); next; next = receiveMessageOnPort(port1)) tellParent(next.message);
  });
  return port2;
}

const { registerHooks } = Module as { registerHooks?: (hooks: object) => void };
// The thread for hooks has no parent port, and runs `-r` files again.
const isHooksThread = !isMainThread && !parentPort;

if (registerHooks && hasSoundHooks(process.versions.node)) {
  registerHooks({ load, resolve: resolveSync });
} else if (!Module.register) {
  const isWanted = process.execArgv.some((flag) => flag.startsWith('--import'));
  if (isWanted) process.emitWarning('graphql-import-native/register needs Node 20.6 or later to serve import.');
} else if (!isHooksThread) {
  const port = isWatched && isMainThread ? relayToParent() : undefined;
  Module.register('./hooks.js', pathToFileURL(__filename), { data: port, transferList: port ? [port] : [] });
}
