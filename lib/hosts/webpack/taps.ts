// Plugins that change webpack's resolvers through the hooks of its factory, and so leave no trace in `resolve`.
import type { ResolveOptions } from 'webpack';
import { entryIn } from '../../core/memo.js';
import type { Context } from './context.js';

/** The names under which webpack taps its finished resolvers. The last two are those of webpack 4. */
const BUILT_IN = new Set(['ResolverCachePlugin', 'AMDPlugin', 'NodeSourcePlugin']);

/** Rspack's factory has no hooks. */
const hooksOf = ({ _compiler }: Context) => _compiler?.resolverFactory?.hooks;

/** The names of the plugins that get hold of the resolver for ordinary modules. What they do to it cannot be seen. */
export function foreignTaps(context: Context): string[] {
  const hook = hooksOf(context)?.resolver?.get('normal') ?? {};
  const { taps = [], interceptors = [] } = hook as Record<string, { name?: string }[]>;
  return [...taps, ...interceptors].map(({ name = '' }) => name).filter((name) => !BUILT_IN.has(name));
}

/** webpack keeps each resolver for as long as its factory. */
const tapped = new WeakMap<object, ResolveOptions>();

/** The `resolve` settings as the plugins leave them, webpack's own included. */
export function resolveOf(context: Context): ResolveOptions | undefined {
  const hook = hooksOf(context)?.resolveOptions?.get('normal');
  if (!hook) return context._compiler?.options?.resolve;
  return entryIn(tapped, hook, () => ({ ...hook.call({ dependencyType: 'commonjs' }), fileSystem: undefined }));
}
