// What the plugin can read of paths from Vite's configuration.
import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import type { Plugin, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import type { BundlerConfiguration } from '../shared/lookup.js';

/** Those of Vite and Vitest themselves, and ours. None sends the path of an existing GraphQL file elsewhere. */
const KNOWN = /^(?:vite:|builtin:|native:|vitest\b|alias$|graphql-import-native)/;

/** Vite's own resolver settles the path of an existing file, so only a plugin that comes before it can change one. */
function mayRedirect({ name, enforce, resolveId }: Plugin): boolean {
  const order = typeof resolveId === 'object' ? resolveId?.order : undefined;
  return resolveId != null && (order === 'pre' || (enforce === 'pre' && order !== 'post')) && !KNOWN.test(name);
}

/** `plugins` are those of one environment. */
export function configurationOf(config: ResolvedConfig, plugins = config.plugins): BundlerConfiguration {
  const { root, resolve, build } = config;
  const aliases = resolve.alias.map(({ find, replacement, customResolver }) => {
    if (typeof find !== 'string') return {};
    if (customResolver || !isAbsolute(replacement)) return { key: find };
    // To Vite, `/src` is also a folder in the project's root.
    return { key: find, target: existsSync(join(root, replacement)) ? join(root, replacement) : replacement };
  });
  const ofBundler = [build.rollupOptions?.plugins ?? []].flat(8) as (Plugin | Promise<unknown> | null)[];
  const isOpen = [...plugins, ...ofBundler].some((it) => it instanceof Promise || (it && mayRedirect(it)));
  return { root, aliases, extensions: resolve.extensions, isOpen };
}
