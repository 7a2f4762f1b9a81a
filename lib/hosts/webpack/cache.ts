// Tells the host's cache and watcher what a module was made from, and keeps it out of a cache that cannot be told.
import { randomUUID } from 'node:crypto';
import type { Compilation, Compiler } from 'webpack';
import type { Inputs } from '../../core/protocol.js';
import { watchList } from '../../watch/inputs.js';
import { type Context, isTurbopack } from './context.js';
import { inputsForTurbopack } from './turbopack.js';

export function reportInputs(context: Context, inputs: Inputs): void {
  const usable = isTurbopack(context) ? inputsForTurbopack(inputs, context.rootContext ?? process.cwd()) : inputs;
  const { files, missing, folders } = watchList(usable);
  for (const file of files) context.addDependency?.(file);
  // Turbopack 15 takes missing dependencies, and then forgets them.
  const addMissing = (!isTurbopack(context) && context.addMissingDependency) || context.addDependency;
  for (const path of missing) addMissing?.call(context, path);
  for (const folder of folders) context.addContextDependency?.(folder);
  // The cache compares the timestamps of what a link points to, which two targets may share.
  if (inputs.links.length > 0) context.cacheable?.(false);
}

const CONFIGURATION = 'graphql-import-native/configuration';
const THIS_PROCESS = randomUUID();
const stamped = new WeakSet<Compiler>();

/** A configuration lasts as long as its process, except that Next.js keeps a plugin's `paths` up with tsconfig.json. */
function stamp({ options, valueCacheVersions }: Compilation): void {
  const paths = options.resolve.plugins?.map((plugin) => (plugin as { paths?: unknown } | undefined)?.paths);
  valueCacheVersions.set(CONFIGURATION, THIS_PROCESS + JSON.stringify(paths));
}

/** Behind thread-loader there is no telling. */
export function mayCacheOnDisk({ _compiler: compiler }: Context): boolean {
  const options = compiler?.options as { cache?: unknown; experiments?: { cache?: unknown } } | undefined;
  const isOnDisk = (cache: unknown) => /^(?:filesystem|persistent)$/.test((cache as { type?: string })?.type ?? '');
  return !compiler?.hooks || isOnDisk(options?.cache) || isOnDisk(options?.experiments?.cache);
}

/**
 * For a module whose paths depend on aliases, extensions or our options. A cache on disk outlives those, so it must
 * not serve the module. webpack 5 can still keep it from one build of a watcher to the next.
 */
export function dependOnConfiguration(context: Context): void {
  const { _compiler: compiler, _compilation: compilation, _module: module } = context;
  if (!mayCacheOnDisk(context)) return;
  if (!compiler || !compilation?.valueCacheVersions || !module?.buildInfo) {
    context.cacheable?.(false);
    return;
  }
  if (!stamped.has(compiler)) {
    stamped.add(compiler);
    compiler.hooks.compilation.tap(CONFIGURATION, stamp);
  }
  if (!compilation.valueCacheVersions.has(CONFIGURATION)) stamp(compilation);
  module.buildInfo.valueDependencies ??= new Map();
  module.buildInfo.valueDependencies.set(CONFIGURATION, compilation.valueCacheVersions.get(CONFIGURATION) as string);
}
