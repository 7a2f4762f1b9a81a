// Lets webpack 5 keep a module for as long as the settings that it was made under are in use.
//
// A loader has no hook that runs before the cache is asked. So each module depends on a value of the compilation that
// is named for its settings. In a new process that value is missing, and the first module is built again. The loader
// then sets it, and all other modules with those settings are found current.
import { createHash, randomUUID } from 'node:crypto';
import type { Compilation, Compiler } from 'webpack';
import { rulesWithResolve } from './configuration.js';
import type { Context } from './context.js';
import { offerReader } from './reader.js';
import type { Setup } from './setup.js';
import { foreignTaps, resolveOf } from './taps.js';

const NAME = 'graphql-import-native';
const THIS_PROCESS = `${NAME} process`;
const PROCESS_ID = randomUUID();

/** The names of the values that each compiler's compilations get. */
const names = new WeakMap<Compiler, Set<string>>();
const nameBySetup = new WeakMap<Setup, string>();

function prepare(compilation: Compilation, known: Set<string>): void {
  const { valueCacheVersions: values, options } = compilation;
  if (!values.has(THIS_PROCESS)) offerReader(compilation);
  // A configuration lasts as long as its process, except that Next.js keeps a plugin's `paths` up with tsconfig.json.
  const paths = options.resolve.plugins?.map((plugin) => (plugin as { paths?: unknown } | undefined)?.paths);
  values.set(THIS_PROCESS, PROCESS_ID + JSON.stringify(paths));
  for (const name of known) values.set(name, NAME);
}

function fingerprint({ options: host }: Compilation, context: Context, setup: Setup): string {
  const { loaders, loaderIndex = 0 } = context;
  const rules = rulesWithResolve(host.module.rules);
  const { version } = require('../../../package.json');
  const settings = [version, process.cwd(), loaders?.[loaderIndex]?.ident, setup.options, setup.build.paths.settings];
  const asText = (key: string, value: unknown) => {
    if (key === 'plugins' && Array.isArray(value)) return value.length;
    return typeof value === 'function' || value instanceof RegExp ? String(value) : value;
  };
  const text = JSON.stringify(
    [settings, resolveOf(context), foreignTaps(context), rules, host.output.environment],
    asText,
  );
  return `${NAME} ${createHash('sha256').update(text).digest('base64url')}`;
}

export const takesFingerprints = ({ _compilation: compilation, _module: module }: Context): boolean =>
  Boolean(compilation?.valueCacheVersions && 'webpack' in compilation.compiler && module?.buildInfo);

/**
 * The first module is built only to set the value. Storing it would make webpack write the index of its cache again,
 * a tenth of a warm build. What is not stored is at worst built once more, so this may fail with a later webpack.
 */
function skipStoring({ _compilation: compilation, _module: module }: Context): void {
  type Store = (name: string, etag: unknown, data: unknown, done: () => void) => void;
  const cache = (compilation as { _modulesCache?: { store: Store } })._modulesCache;
  if (typeof cache?.store !== 'function') return;
  const store = cache.store.bind(cache);
  cache.store = (name, etag, data, done) => (data === module ? done() : store(name, etag, data, done));
}

/** Says that the settings of this module are in use, and returns the name of their value. */
export function announce(context: Context, setup: Setup): string {
  const announced = nameBySetup.get(setup);
  if (announced) return announced;
  const compilation = context._compilation as Compilation;
  const { compiler } = compilation;
  const known = names.get(compiler) ?? new Set();
  if (!names.has(compiler)) compiler.hooks.compilation.tap(NAME, (next) => prepare(next, known));
  const name = fingerprint(compilation, context, setup);
  if (!known.has(name) && compilation.options.cache && compilation.options.cache.type === 'filesystem')
    skipStoring(context);
  names.set(compiler, known.add(name));
  nameBySetup.set(setup, name);
  prepare(compilation, known);
  return name;
}

function dependOn({ _compilation: compilation, _module: module }: Context, name: string): void {
  if (!module?.buildInfo) return;
  module.buildInfo.valueDependencies ??= new Map();
  module.buildInfo.valueDependencies.set(name, compilation?.valueCacheVersions.get(name) as string);
}

export const dependOnSettings = (context: Context, setup: Setup): void => dependOn(context, announce(context, setup));

/** For what no fingerprint covers. Call it after `dependOnSettings`. */
export const dependOnProcess = (context: Context): void => dependOn(context, THIS_PROCESS);
