import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname, isAbsolute, resolve, sep } from 'node:path';
import type { BuildOptions, Metafile, OnLoadResult, PartialMessage, Plugin, PluginBuild } from 'esbuild';
import { detailsOf, GraphQLImportError } from '../../core/errors.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { type Remark, shown } from '../../core/message.js';
import type { Inputs } from '../../core/protocol.js';
import type { Diagnostic } from '../../core/types.js';
import { nameFrom, realPath, statsOf } from '../../files/paths.js';
import { emitEsModule, quoted } from '../../module/emit.js';
import { asksForText } from '../shared/attributes.js';
import { type Answer, Build } from '../shared/build.js';
import type { Compiled } from '../shared/compile.js';
import { type BundlerConfiguration, lookUp } from '../shared/lookup.js';
import { checkHostOptions, type HostOptions, unknownOptions } from '../shared/options.js';
import { pathsOf } from '../shared/paths.js';
import { tooOld } from '../shared/version.js';
import { NAME, provideRuntimeFile, resolveIn } from './hooks.js';

const FAILURE_ID = `${NAME}:failure`;

/** esbuild draws its own caret, from the line's text and an offset in bytes. A shortened line would misplace it. */
function remarkOf({ summary, file, line, column, frame }: Remark) {
  const isWhole = frame?.before.length === column - 1;
  const place = isWhole
    ? { column: Buffer.byteLength(shown(frame.before)), lineText: shown(frame.before + frame.after) }
    : { column: column - 1 };
  return { text: shown(summary), location: { file, line, ...place } };
}

function messageOf(diagnostic: Diagnostic): PartialMessage {
  const details = detailsOf(diagnostic);
  const { related, cure, importChain, importLines } = details;
  const importers = importLines.map((line, depth) => `Imported from ${importChain.at(-2 - depth)}:${line}`);
  const notes = [cure, ...importers].filter(Boolean).map((text) => ({ text: shown(text) }));
  return { ...remarkOf(details), notes: [...related.map(remarkOf), ...notes], detail: diagnostic };
}

/**
 * esbuild watches the places where it looked only when it resolves a module's own imports. So this module asks for
 * the paths again, in a `try` that keeps esbuild quiet about them, and then fails on an import of ours.
 */
function retryingModule(requests: string[], resolveDir: string, failure: PartialMessage): OnLoadResult {
  const attempts = requests.map((request) => `try { require(${quoted(request)}); } catch {}\n`);
  return { contents: `${attempts.join('')}import "${FAILURE_ID}";`, resolveDir, pluginData: failure };
}

/** Of several aliases, esbuild takes the longest. What another plugin does with a path cannot be seen. */
function configurationOf(options: BuildOptions): BundlerConfiguration {
  const { absWorkingDir = '', alias = {}, tsconfig, resolveExtensions, plugins = [] } = options;
  const aliases = Object.entries(alias).map(([key, to]) => ({
    key,
    target: to.startsWith('.') || isAbsolute(to) ? resolve(absWorkingDir, to) : undefined,
  }));
  return {
    root: resolve(absWorkingDir),
    aliases: aliases.sort((a, b) => b.key.length - a.key.length),
    tsconfig: tsconfig && resolve(absWorkingDir, tsconfig),
    extensions: resolveExtensions,
    isOpen: plugins.some(({ name }) => name !== NAME),
  };
}

/** esbuild compares what a path holds. So it sees a link being repointed when it is given the paths through the link. */
function pathsThrough(link: string, paths: string[]): string[] {
  if (!existsSync(link)) return [link];
  const target = realpathSync.native(link);
  return paths.filter((path) => (path + sep).startsWith(target + sep)).map((path) => link + path.slice(target.length));
}

/** A missing path is watched as a file or as a folder, and its name is the only hint. esbuild watches the entry itself. */
function watchListOf(entry: string, { files, missing, links, folders }: Inputs, watched: Set<string>) {
  const absent = missing.filter((path) => !existsSync(path));
  // esbuild has one list for a build, and reads a path each time it is given one.
  const isNew = (kind: string) => (path: string) => !watched.has(kind + path) && watched.add(kind + path);
  const throughLinks = (paths: string[]) => links.flatMap((link) => pathsThrough(link, paths));
  const asFiles = [...files, ...absent.filter((path) => extname(path))];
  const asFolders = [...folders, ...absent.filter((path) => !extname(path))];
  return {
    watchFiles: [...asFiles, ...throughLinks([entry, ...asFiles])].filter(isNew('file')),
    watchDirs: [...asFolders, ...throughLinks(asFolders)].filter(isNew('folder')),
  };
}

interface EsbuildAnswer extends Answer {
  /** The requests for which esbuild found nothing. */
  unresolved: string[];
}

async function askEsbuild(build: PluginBuild, configuration: BundlerConfiguration, from: string, to: string) {
  const unresolved: string[] = [];
  const resolve = async (request: string, importer: string) => {
    const { path } = await resolveIn(build, request, importer);
    if (!path && !request.includes('*')) unresolved.push(request);
    return path;
  };
  // A plugin is not told whether esbuild watches.
  return { ...(await lookUp({ configuration, resolve, mayWatch: true }, from, to)), unresolved };
}

function resultOf(compiled: Compiled<EsbuildAnswer>, runtimeId: string | undefined): OnLoadResult {
  const warnings: PartialMessage[] = [];
  try {
    const contents = compiled.finish((warning) => warnings.push(messageOf(warning)));
    return { contents: emitEsModule(contents, runtimeId), warnings };
  } catch (error) {
    if (!(error instanceof GraphQLImportError)) return { errors: [{ text: String(error), detail: error }] };
    const unresolved = new Set(compiled.answers.flatMap((answer) => answer.unresolved));
    if (!runtimeId || error.code !== 'NOT_FOUND' || unresolved.size === 0) return { errors: [messageOf(error)] };
    return retryingModule([...unresolved], dirname(error.file), messageOf(error));
  }
}

/** Tools that watch by themselves, such as tsup, take the files of a build from its metafile. */
function addInputs({ inputs }: Metafile, files: Iterable<string>, { absWorkingDir = '' }: BuildOptions): void {
  for (const file of files) {
    inputs[nameFrom(realPath(resolve(absWorkingDir)), file)] ??= { bytes: statsOf(file)?.size ?? 0, imports: [] };
  }
}

function graphql(options: graphql.Options = {}): Plugin {
  checkHostOptions(options);
  return {
    name: NAME,
    setup(build) {
      if (!build.resolve) throw tooOld('esbuild', 'esbuild', '0.14.8');
      const unknown = unknownOptions('esbuild', options);
      let configuration: BundlerConfiguration;
      let current: Build<EsbuildAnswer>;
      const [watched, read] = [new Set<string>(), new Set<string>()];
      // By now every plugin has had its chance to change the options.
      build.onStart(() => {
        configuration = configurationOf(build.initialOptions);
        current = new Build(pathsOf(configuration), options);
        watched.clear();
        read.clear();
        return unknown ? { warnings: [{ text: unknown }] } : undefined;
      });
      if (build.initialOptions.metafile) {
        build.onEnd(({ metafile }) => metafile && addInputs(metafile, read, build.initialOptions));
      }
      const runtimeIdFor = provideRuntimeFile(build);
      build.onResolve({ filter: new RegExp(`^${FAILURE_ID}$`) }, ({ pluginData }) => ({ errors: [pluginData] }));
      build.onLoad({ filter: GRAPHQL_FILE, namespace: 'file' }, async (module) => {
        if (asksForText(module.with)) return undefined;
        // Unbundled output could not import the runtime.
        const runtimeId = build.initialOptions.bundle ? await runtimeIdFor(module.path) : undefined;
        const compiled = await current.compile(module.path, (from, to) => askEsbuild(build, configuration, from, to));
        for (const file of compiled.inputs.files) read.add(file);
        return Object.assign(resultOf(compiled, runtimeId), watchListOf(module.path, compiled.inputs, watched));
      });
    },
  };
}

declare namespace graphql {
  type Options = HostOptions;
}

export = graphql;
