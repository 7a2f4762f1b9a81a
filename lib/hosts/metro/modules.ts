// The GraphQL modules of one running Metro: makes each, and has the dev server make it again when an input changes.
import { dirname, relative, sep } from 'node:path';
import { GraphQLImportError } from '../../core/errors.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { isFile } from '../../files/paths.js';
import { emitCommonJs, emitEsModule, RUNTIME_FILE } from '../../module/emit.js';
import { unchangedSince } from '../../watch/probes.js';
import { Build } from '../shared/build.js';
import { lookUp } from '../shared/lookup.js';
import type { HostOptions } from '../shared/options.js';
import { pathsOf } from '../shared/paths.js';
import { addEdits, type ChangeEvent, changesIn, type DependencyGraph, type TransformSettings } from './host.js';

export type ModuleOptions = HostOptions & { esModule?: boolean };

interface Made {
  file: string;
  isUnchanged(): boolean;
  /** Metro's resolver does not say where it looked. */
  askedMetro: boolean;
  warnings: string[];
}

export class MetroModules {
  /** By platform and file, since a resolver may answer each platform in its own way. */
  readonly #made = new Map<string, Made>();

  constructor(
    private readonly graph: DependencyGraph,
    private readonly options: ModuleOptions,
  ) {
    // Before the listeners that work out what to bundle again.
    graph.getWatcher().prependListener('change', (event: ChangeEvent) => this.#addImporters(event));
  }

  async generate(file: string, settings: TransformSettings): Promise<string> {
    const key = `${settings.platform}:${file}`;
    const said = this.#made.get(key)?.warnings ?? [];
    const made: Made = { file, isUnchanged: () => false, askedMetro: false, warnings: [] };
    this.#made.set(key, made);
    const aliases = Object.entries(this.graph._config.resolver.extraNodeModules ?? {});
    // They are no aliases in the usual sense: a package of that name comes first.
    const configuration = { root: '', aliases: aliases.map(([key, target]) => ({ key, target })), isOpen: true };
    const resolve = async (request: string, from: string) => this.#ask(from, request, settings);
    // No hook says when a build of the dev server starts, so modules share no answers. Metro keeps its own.
    const build = new Build(pathsOf(configuration), this.options);
    const compiled = await build.compile(file, (from, to) =>
      lookUp({ configuration, resolve, mayWatch: false }, from, to),
    );
    made.askedMetro = compiled.answers.length > 0;
    if (!compiled.failed && !this.options.resolver) made.isUnchanged = unchangedSince(build.startedAt, compiled.inputs);
    try {
      const contents = compiled.finish(({ message }) => made.warnings.push(message));
      for (const unseen of compiled.inputs.files.filter((path) => GRAPHQL_FILE.test(path) && isFile(path))) {
        if (this.#requestFor(file, unseen, settings)) continue;
        made.warnings.push(
          `Metro does not watch ${unseen}, so its dev server will miss edits to it. Add its folder to watchFolders.`,
        );
      }
      for (const message of made.warnings) if (!said.includes(message)) console.warn(message);
      const emit = this.options.esModule ? emitEsModule : emitCommonJs;
      return emit(contents, this.#requestFor(file, RUNTIME_FILE, settings));
    } catch (error) {
      // With these, the app shows the message and the place instead of an internal error.
      if (!(error instanceof GraphQLImportError)) throw error;
      throw Object.assign(error, { type: 'TransformError', filename: error.file, lineNumber: error.line });
    }
  }

  #ask(from: string, name: string, { platform, dev }: TransformSettings): string | undefined {
    const dependency = { name, data: { key: name, locs: [], asyncType: null, isESMImport: false } };
    try {
      return this.graph.resolveDependency(from, dependency, platform ?? null, { dev, customResolverOptions: {} })
        .filePath;
    } catch {
      return undefined;
    }
  }

  /** A relative request for `target`, if that is among the files that Metro knows. */
  #requestFor(from: string, target: string, settings: TransformSettings): string | undefined {
    const request = `./${relative(dirname(from), target).replaceAll(sep, '/')}`;
    return this.#ask(from, request, settings) === undefined ? undefined : request;
  }

  /** Naming a module that turns out the same costs little: Metro finds it in its cache, and sends no update. */
  #addImporters(event: ChangeEvent): void {
    const changes = changesIn(event).filter(({ path, isEdit }) => !isEdit || !/\.[cm]?[jt]sx?$/.test(path));
    if (changes.length === 0) return;
    const mayResolveAnew = changes.some(({ path, isEdit }) => !isEdit || path.endsWith('.json'));
    const named = new Set(changes.map(({ path }) => path));
    const stale = new Set<string>();
    for (const [key, { file, isUnchanged, askedMetro }] of this.#made) {
      if (named.has(file) || (isUnchanged() && !(askedMetro && mayResolveAnew))) continue;
      if (isFile(file)) stale.add(file);
      else this.#made.delete(key);
    }
    if (stale.size > 0) addEdits(event, [...stale]);
  }
}
