// What the loader can read of webpack's or Rspack's configuration. thread-loader and Turbopack show none of it.
import type { ResolveOptions, RuleSetRule } from 'webpack';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { type Alias, graphqlExtensions, type HostPaths, pathsOf } from '../shared/paths.js';
import type { Context } from './context.js';
import { foreignTaps, resolveOf } from './taps.js';

/** Rspack calls it `tsConfig`, and tries it before the aliases. */
type Resolve = ResolveOptions & { tsConfig?: string | { configFile?: string } };

/** The GraphQL extensions among `resolve.extensions`, if that list can be seen. */
export function extensionsOf(context: Context): string[] | undefined {
  const general = resolveOf(context);
  if (!general) return undefined;
  const inherited = general.extensions ?? [];
  const list = context._module?.resolveOptions?.extensions?.flatMap((it) => (it === '...' ? inherited : it));
  return graphqlExtensions(list ?? inherited);
}

export function tsconfigOf({ _compiler }: Context): string | undefined {
  const { tsConfig }: Resolve = _compiler?.options?.resolve ?? {};
  return typeof tsConfig === 'string' ? tsConfig : tsConfig?.configFile;
}

function aliasesIn(alias: Resolve['alias']): Alias[] {
  const pairs = Array.isArray(alias)
    ? alias.map(({ name, alias: to, onlyModule }) => [onlyModule ? `${name}$` : name, to] as const)
    : Object.entries(alias || {});
  return pairs.flatMap(([name, to]): Alias[] => {
    const key = name.replace(/\$$|\/\*$/, '');
    // Any other wildcard is a pattern, which may match anything.
    if (key.includes('*')) return [{}];
    const [target, ...others] = [to].flat();
    return [{ key, target: key === name && typeof target === 'string' && others.length === 0 ? target : undefined }];
  });
}

/** The rules that have `resolve` settings of their own, without their loaders. */
export function rulesWithResolve(rules: readonly unknown[] = []): RuleSetRule[] {
  return rules.flatMap((rule) => {
    const { rules: inner, oneOf, use, options, ...rest }: RuleSetRule = typeof rule === 'object' && rule ? rule : {};
    return [...(rest.resolve ? [rest] : []), ...rulesWithResolve(inner), ...rulesWithResolve(oneOf)];
  });
}

/** What a plugin does cannot be seen, nor what it read to decide. */
export const hasPlugins = (resolve: Resolve | undefined): boolean => resolve?.plugins?.some(Boolean) === true;

function mayRedirect(resolve: Resolve | undefined): boolean {
  const { restrictions, enforceExtension, tsConfig, extensionAlias = {} } = resolve ?? {};
  const isAliased = Object.keys(extensionAlias).some((extension) => GRAPHQL_FILE.test(extension));
  return hasPlugins(resolve) || Boolean(restrictions?.length || enforceExtension || tsConfig) || isAliased;
}

export function pathsIn(context: Context): HostPaths {
  const options = context._compiler?.options;
  const [resolve, own] = [resolveOf(context), context._module?.resolveOptions];
  const narrower = [
    resolve?.byDependency?.commonjs,
    own,
    ...rulesWithResolve(options?.module?.rules).map((it) => it.resolve),
  ];
  const isOpen =
    foreignTaps(context).length > 0 || mayRedirect(resolve) || narrower.some((it) => it?.alias || mayRedirect(it));
  const extensions = extensionsOf(context);
  const aliases = [resolve?.alias, own?.alias].flatMap(aliasesIn);
  const paths = pathsOf({ root: context.rootContext ?? '', aliases, extensions: isOpen ? [] : extensions, isOpen });
  return { ...paths, settings: { ...paths.settings, takesRelative: extensions?.length !== 0 } };
}
