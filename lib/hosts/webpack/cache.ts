// Tells the host's cache and watcher what a module was made from, and keeps it out of a cache that cannot be told.
import type { Inputs } from '../../core/protocol.js';
import { watchList } from '../../watch/inputs.js';
import type { Compiled } from '../shared/compile.js';
import { hasPlugins } from './configuration.js';
import { type Context, isTurbopack } from './context.js';
import { dependOnProcess, dependOnSettings, takesFingerprints } from './fingerprint.js';
import type { WebpackAnswer } from './resolver.js';
import type { Setup } from './setup.js';
import { foreignTaps, resolveOf } from './taps.js';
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

type Cache = { type?: string; buildDependencies?: unknown };

/** Behind thread-loader there is no telling, so there is taken to be one. */
export function diskCacheOf({ _compiler: compiler }: Context): Cache | undefined {
  if (!compiler?.hooks) return {};
  const { cache, experiments } = compiler.options as { cache?: Cache; experiments?: { cache?: Cache } };
  return [cache, experiments?.cache].find((it) => it?.type === 'filesystem' || it?.type === 'persistent');
}

/** A cache on disk must not serve this module to another process. webpack 5 can still keep it while it watches. */
export function keepInThisProcess(context: Context): void {
  if (!diskCacheOf(context)) return;
  if (takesFingerprints(context)) dependOnProcess(context);
  else context.cacheable?.(false);
}

/** Rspack takes no fingerprint. Its cache is dropped when a build dependency changes, and those are its configuration. */
function followsConfiguration(context: Context): boolean {
  if (takesFingerprints(context)) {
    const settings = [resolveOf(context), context._module?.resolveOptions];
    return !settings.some(hasPlugins) && foreignTaps(context).length === 0;
  }
  const listed = diskCacheOf(context)?.buildDependencies;
  return Array.isArray(listed) && listed.length > 0;
}

export function reportModule(context: Context, setup: Setup, compiled: Compiled<WebpackAnswer>): void {
  reportInputs(context, compiled.inputs);
  for (const { told, passedLink } of compiled.answers) {
    for (const file of told.files) context.addDependency?.(file);
    for (const path of told.missing) context.addMissingDependency?.(path);
    for (const folder of told.folders) context.addContextDependency?.(folder);
    if (passedLink) context.cacheable?.(false);
  }
  // Nothing tells what the user's resolver will answer next time.
  if (setup.options.resolver) context.cacheable?.(false);
  if (takesFingerprints(context)) dependOnSettings(context, setup);
  if (compiled.usesHost && !followsConfiguration(context)) keepInThisProcess(context);
}
