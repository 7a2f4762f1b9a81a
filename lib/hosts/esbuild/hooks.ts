// The hooks that the esbuild and Bun plugins share.
import { dirname, isAbsolute, relative } from 'node:path';
import type { PluginBuild } from 'esbuild';
import { withSlashes } from '../../files/paths.js';
import { RUNTIME_ID, RUNTIME_MODULE_FILE, RUNTIME_SOURCE } from '../../module/emit.js';

export const NAME = 'graphql-import-native';

export async function resolveIn(build: PluginBuild, request: string, importer: string) {
  return build.resolve(request, { kind: 'import-statement', importer, resolveDir: dirname(importer) });
}

/**
 * Returns a function that gives the id under which `file` can import the runtime. There is none where an earlier plugin
 * takes every bare name for external, and the module then stands alone.
 */
export function provideRuntime(build: PluginBuild): (file: string) => Promise<string | undefined> {
  build.onResolve({ filter: new RegExp(`^${RUNTIME_ID}$`) }, () => ({ path: 'runtime', namespace: NAME }));
  build.onLoad({ filter: /^runtime$/, namespace: NAME }, () => ({ contents: RUNTIME_SOURCE, loader: 'js' }));
  let id: Promise<string | undefined> | undefined;
  return (file) => {
    id ??= resolveIn(build, RUNTIME_ID, file).then(
      ({ namespace }) => (namespace === NAME ? RUNTIME_ID : undefined),
      () => undefined,
    );
    return id;
  };
}

/**
 * Like `provideRuntime`, but by the path of a real file where the build would bundle that. Each import of a virtual
 * module is a round trip to this process.
 */
export function provideRuntimeFile(build: PluginBuild): (file: string) => Promise<string | undefined> {
  const virtualIdFor = provideRuntime(build);
  const requestFrom = (file: string) => {
    const way = withSlashes(relative(dirname(file), RUNTIME_MODULE_FILE));
    return isAbsolute(way) || way.startsWith('../') ? way : `./${way}`;
  };
  let isBundled: Promise<boolean> | undefined;
  return async (file) => {
    isBundled ??= resolveIn(build, requestFrom(file), file).then(
      ({ path, external }) => path === RUNTIME_MODULE_FILE && !external,
      () => false,
    );
    return (await isBundled) ? requestFrom(file) : virtualIdFor(file);
  };
}
