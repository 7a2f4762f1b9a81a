// withGraphQL, for Metro: the bundler of React Native and Expo.
//
// Metro keys its caches by a file's own content, and a transformer has no way to name other inputs. So the imports are
// expanded one step earlier, and Metro is handed the module in place of the file's content. Its caches are then keyed
// by all that the module holds, and whatever transformer is set takes it for JavaScript.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { wrongArgument } from '../../core/errors.js';
import { GRAPHQL_EXTENSIONS, GRAPHQL_FILE } from '../../core/extensions.js';
import { entryIn } from '../../core/memo.js';
import { isRecord } from '../../core/options.js';
import { loadOptions, type PortableOptions, unknownOptions } from '../shared/options.js';
import type { Bundler, DependencyGraph } from './host.js';
import { MetroModules, type ModuleOptions } from './modules.js';

export interface MetroOptions extends PortableOptions {
  /** Emit an ES module, which also gives named exports under `output: 'string'`. Default: CommonJS. */
  esModule?: boolean;
}

/** What `withGraphQL` reads of a configuration. */
export interface MetroConfig {
  readonly projectRoot?: string;
  readonly resolver?: { readonly sourceExts?: readonly string[]; readonly assetExts?: readonly string[] };
}

/** The key of the options in `config.resolver`, where Metro neither checks nor serialises them. */
const OPTIONS = 'graphqlImportNative';
const WRAPPED = Symbol.for('graphql-import-native/metro');

/** Metro's own, for a configuration that leaves them to it. */
const DEFAULT_SOURCE_EXTS = ['js', 'jsx', 'json', 'ts', 'tsx'];
const OUR_EXTS = GRAPHQL_EXTENSIONS.map((extension) => extension.slice(1));

/** The folder of each copy of Metro that could be the running one. Strict package managers hide it from the project. */
function metroFolders(projectRoot: string): Set<string> {
  const loaded = Object.keys(require.cache).map((file) => /^.*[\\/]metro(?:-config)?(?=[\\/]src[\\/])/.exec(file)?.[0]);
  const folders = new Set<string>();
  for (const place of new Set([projectRoot, ...loaded])) {
    try {
      if (place) folders.add(dirname(createRequire(join(place, 'package.json')).resolve('metro/package.json')));
    } catch {
      // Metro is not to be found from there.
    }
  }
  return folders;
}

const modulesByGraph = new WeakMap<DependencyGraph, MetroModules>();

function wrapBundler(folder: string): void {
  const [major, minor] = require(join(folder, 'package.json')).version.split('.').map(Number);
  const exported = require(join(folder, 'src/Bundler.js'));
  const prototype: Bundler & { [WRAPPED]?: true } = (exported.default ?? exported).prototype;
  if (prototype[WRAPPED]) return;
  prototype[WRAPPED] = true;
  const { transformFile } = prototype;
  prototype.transformFile = async function (file, settings, content, ...rest) {
    const graph = GRAPHQL_FILE.test(file) && !content ? await this.getDependencyGraph() : undefined;
    const options = graph?._config.resolver[OPTIONS] as ModuleOptions | undefined;
    if (!graph || !options) return transformFile.call(this, file, settings, content, ...rest);
    if (major === 0 && minor < 81) throw new Error('graphql-import-native/metro needs Metro 0.81 or later.');
    const modules = entryIn(modulesByGraph, graph, () => new MetroModules(graph, options));
    return transformFile.call(this, file, settings, Buffer.from(await modules.generate(file, settings)), ...rest);
  };
}

/** Returns a copy of `config` with which Metro bundles GraphQL files. A promise of one gives a promise. */
export function withGraphQL<Config extends MetroConfig | Promise<MetroConfig>>(
  config: Config,
  options: MetroOptions = {},
): Config {
  if (config instanceof Promise) return config.then((settled) => withGraphQL(settled, options)) as Config;
  if (!isRecord(config)) throw wrongArgument('config', "Metro's configuration or a promise of it", config);
  const { projectRoot = process.cwd(), resolver = {} }: MetroConfig = config;
  const loaded = loadOptions(options, projectRoot);
  const warning = unknownOptions('metro', options, ['esModule']);
  if (warning) console.warn(warning);
  for (const folder of metroFolders(projectRoot)) wrapBundler(folder);
  const sourceExts = [...new Set([...(resolver.sourceExts ?? DEFAULT_SOURCE_EXTS), ...OUR_EXTS])];
  const assets = resolver.assetExts && { assetExts: resolver.assetExts.filter((name) => !OUR_EXTS.includes(name)) };
  return { ...config, resolver: { ...resolver, ...assets, sourceExts, [OPTIONS]: loaded } };
}
