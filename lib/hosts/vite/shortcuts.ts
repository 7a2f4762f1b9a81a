// A call from Rolldown into JavaScript costs more than expanding a file. A module takes three: to load it, to transform
// it, and to resolve the reader. Where no other plugin could tell, a build that does not watch makes only the first.
import type { Plugin, ResolvedConfig } from 'vite' with { 'resolution-mode': 'import' };
import { RUNTIME_MODULE_FILE } from '../../module/emit.js';
import type { PluginOptions } from '../rollup/hooks.js';
import { mayChangeText, mayRedirect } from './configuration.js';

export interface Environment {
  plugins?: readonly Plugin[];
  config: Pick<ResolvedConfig, 'build'>;
}

export interface Shortcuts {
  /** Whether `load` makes the module. */
  compilesOnLoad?: boolean;
  /** The id by which modules import the reader. */
  readerId?: string | Promise<string | undefined>;
}

/** A suffix would start at these characters, and Yarn keeps packages in archives. */
const NO_PLAIN_PATH = /[?#]|\.zip[\\/]/;

export function shortcutsFor(
  config: ResolvedConfig,
  environment: Environment | undefined,
  { include, exclude }: PluginOptions,
): Shortcuts {
  const plugins = environment?.plugins;
  // Such an output would get a node_modules folder for the reader's file.
  const keepsModules = [(environment?.config ?? config).build.rollupOptions?.output]
    .flat()
    .some((output) => output?.preserveModules);
  const takesFile = !keepsModules && !mayRedirect(config, plugins) && !NO_PLAIN_PATH.test(RUNTIME_MODULE_FILE);
  return {
    compilesOnLoad: !include && !exclude && !mayChangeText(config, plugins),
    readerId: takesFile ? RUNTIME_MODULE_FILE : undefined,
  };
}
