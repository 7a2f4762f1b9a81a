// What the plugin can read of paths from Vite's configuration.
import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import type { BundlerConfiguration } from '../shared/lookup.js';

/** Those of Vite and Vitest themselves, and ours. None changes the path or the text of an existing GraphQL file. */
const KNOWN = /^(?:vite:|builtin:|native:|vitest\b|alias$|graphql-import-native)/;

function comesEarly(plugin: Plugin, name: 'resolveId' | 'transform'): boolean {
  const hook = plugin[name];
  const order = typeof hook === 'object' ? hook?.order : undefined;
  return hook != null && (order === 'pre' || (plugin.enforce === 'pre' && order !== 'post'));
}

/** `plugins` are those of one environment. The bundler may have more of its own, some of them only promised. */
function anyPlugin({ build }: ResolvedConfig, plugins: readonly Plugin[], test: (plugin: Plugin) => boolean): boolean {
  const ofBundler = [build.rollupOptions?.plugins ?? []].flat(8) as (Plugin | Promise<unknown> | null)[];
  return [...plugins, ...ofBundler].some((it) => it instanceof Promise || (it && !KNOWN.test(it.name) && test(it)));
}

/** Vite's own resolver settles the path of an existing file, so only a plugin that comes before it can change one. */
export const mayRedirect = (config: ResolvedConfig, plugins = config.plugins): boolean =>
  anyPlugin(config, plugins, (plugin) => comesEarly(plugin, 'resolveId'));

/** Whether a plugin could load a GraphQL file or change its text before ours sees it. */
export const mayChangeText = (config: ResolvedConfig, plugins = config.plugins): boolean =>
  anyPlugin(config, plugins, (plugin) => plugin.load != null || comesEarly(plugin, 'transform'));

export function configurationOf(config: ResolvedConfig, plugins = config.plugins): BundlerConfiguration {
  const { root, resolve } = config;
  const aliases = resolve.alias.map(({ find, replacement, customResolver }) => {
    if (typeof find !== 'string') return {};
    if (customResolver || !isAbsolute(replacement)) return { key: find };
    // To Vite, `/src` is also a folder in the project's root.
    return { key: find, target: existsSync(join(root, replacement)) ? join(root, replacement) : replacement };
  });
  return { root, aliases, extensions: resolve.extensions, isOpen: mayRedirect(config, plugins) };
}
