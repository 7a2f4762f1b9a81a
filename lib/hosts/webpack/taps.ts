// Plugins that change webpack's resolvers through the hooks of its factory, and so leave no trace in `resolve`.
import type { ResolveOptions } from 'webpack';
import type { Context } from './context.js';

/** The names under which webpack taps these hooks itself. The last two are those of webpack 4. */
const BUILT_IN = new Set(['WebpackOptionsApply', 'ResolverCachePlugin', 'AMDPlugin', 'NodeSourcePlugin']);

/** Rspack's factory has no hooks. */
const hooksOf = ({ _compiler }: Context) => _compiler?.resolverFactory?.hooks;

/** The names of the other taps, and of the interceptors, on the hooks for ordinary modules. */
export function foreignTaps(context: Context): string[] {
  const hooks = hooksOf(context);
  return [hooks?.resolveOptions, hooks?.resolver].flatMap((byType) => {
    const { taps = [], interceptors = [] } = (byType?.get('normal') ?? {}) as Record<string, { name?: string }[]>;
    return [...taps, ...interceptors].map(({ name = '' }) => name).filter((name) => !BUILT_IN.has(name));
  });
}

/** webpack keeps each resolver for as long as its factory. */
const tapped = new WeakMap<object, ResolveOptions>();

/** The `resolve` settings as the taps leave them, if there is a foreign one. */
export function tappedOptions(context: Context): ResolveOptions | undefined {
  const hooks = hooksOf(context);
  if (!hooks || foreignTaps(context).length === 0) return undefined;
  if (!tapped.has(hooks)) tapped.set(hooks, hooks.resolveOptions.for('normal').call({ dependencyType: 'commonjs' }));
  return tapped.get(hooks);
}
