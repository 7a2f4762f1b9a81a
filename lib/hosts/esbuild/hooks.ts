// The hooks that the esbuild and Bun plugins share.
import { dirname } from 'node:path';
import type { PluginBuild } from 'esbuild';
import { RUNTIME_ID, RUNTIME_SOURCE } from '../../module/emit.js';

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
