// Resolves the imports of one module as its host would, and notes what the answers depend on.
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { GRAPHQL_FILE, TRIED_EXTENSIONS } from '../../core/extensions.js';
import type { Inputs } from '../../core/protocol.js';
import type { Resolved } from '../../core/types.js';
import { isFile } from '../../files/paths.js';
import { splitGlob } from '../shared/glob.js';
import type { HostOptions } from '../shared/options.js';
import { OwnRules, startsWithAlias } from '../shared/own-rules.js';
import { isForHost, isGraphQLPath } from '../shared/resolve.js';
import { type Context, isTurbopack } from './context.js';

/** An unescaped `#` or `?` starts a suffix. webpack escapes with a null character, and Rspack with a zero-width space. */
const filePart = (resource: string): string =>
  resource.replace(/(?<![\0\u200B])[?#].*/s, '').replace(/[\0\u200B](?=[?#])/g, '');

/** The same request twice: as the user has set links to be treated, and with links left as they are. */
interface Way {
  configured: object;
  literal: object;
}

/** webpack caches its resolvers by the identity of their options. */
const ways = new Map<string, Way>();

/** A path is resolved as `require` would. The resolver's own cache goes by timestamps, and outlives a changed alias. */
function wayWith(options: object): Way {
  const key = JSON.stringify(options);
  const configured = { dependencyType: 'commonjs', cache: false, unsafeCache: false, ...options };
  if (!ways.has(key)) ways.set(key, { configured, literal: { ...configured, symlinks: false } });
  return ways.get(key) as Way;
}

const AS_WRITTEN = wayWith({});
const TO_FOLDER = wayWith({ resolveToContext: true });

function isReal(path: string): boolean {
  try {
    return realpathSync.native(path) === path;
  } catch {
    return false;
  }
}

/** The GraphQL extensions among `resolve.extensions`. thread-loader and Turbopack do not show that list. */
function extensionsOf({ _compiler, _module }: Context): string[] | undefined {
  const general = _compiler?.options?.resolve;
  if (!general) return undefined;
  const inherited = general.extensions ?? [];
  const list = _module?.resolveOptions?.extensions?.flatMap((extension) =>
    extension === '...' ? inherited : extension,
  );
  return (list ?? inherited).filter((extension) => GRAPHQL_FILE.test(extension));
}

function aliasesOf({ _compiler, _module }: Context): string[] {
  return [_compiler?.options?.resolve?.alias, _module?.resolveOptions?.alias]
    .flatMap((alias) => (Array.isArray(alias) ? alias.map(({ name }) => name) : Object.keys(alias || {})))
    .map((key) => key.replace(/\$$|\/\*$/, ''));
}

export class HostResolver {
  /** Another configuration could have given another answer. */
  wasAsked = false;
  passedLink = false;
  /** Where a new file would change an answer. webpack 4 does not add these to the module's dependencies itself. */
  readonly #missing: string[] = [];
  readonly #own: OwnRules;

  constructor(
    private readonly context: Context,
    options: HostOptions,
  ) {
    this.#own = new OwnRules(options);
  }

  get inputs(): Inputs[] {
    return [...this.#own.inputs, { files: [], missing: this.#missing, links: [], folders: [] }];
  }

  /** Only a relative path that has its extension, or is a glob, means the same in every configuration. */
  static takes(to: string): boolean {
    return isForHost(to) || (to.startsWith('.') && !GRAPHQL_FILE.test(to) && !to.includes('*'));
  }

  async resolve(from: string, to: string): Promise<Resolved> {
    this.wasAsked = true;
    if (this.#own.claims(from, to, startsWithAlias(to, aliasesOf(this.context)))) return undefined;
    if (to.includes('*')) return this.#glob(from, to);
    const extensions = GRAPHQL_FILE.test(to)
      ? undefined
      : isForHost(to)
        ? this.#allExtensions()
        : extensionsOf(this.context);
    if (extensions?.length === 0) return undefined;
    const found = await this.#find(from, to, extensions ? wayWith({ extensions }) : AS_WRITTEN);
    if (!isGraphQLPath(found, to)) return undefined;
    return { path: extensions && !this.context.addMissingDependency ? this.#preferred(found, to, extensions) : found };
  }

  /** webpack 4's resolver does not say what it tried before `found`, and may remember a new file as absent. */
  #preferred(found: string, to: string, extensions: string[]): string {
    const stem = join(dirname(found), basename(to));
    const rivals = extensions.map((extension) => stem + extension);
    for (const rival of rivals.slice(0, Math.max(0, rivals.indexOf(found)))) {
      if (isFile(rival)) return rival;
      this.#missing.push(rival);
    }
    return found;
  }

  #allExtensions(): string[] {
    return [...new Set([...(extensionsOf(this.context) ?? []), ...TRIED_EXTENSIONS])];
  }

  async #glob(from: string, to: string): Promise<Resolved> {
    const [folder, pattern] = splitGlob(to) ?? [];
    // Turbopack resolves only to files.
    if (folder === undefined || pattern === undefined || isTurbopack(this.context)) return undefined;
    const found = await this.#find(from, folder, TO_FOLDER);
    return found === undefined ? undefined : { path: join(found, pattern) };
  }

  async #find(from: string, request: string, way: Way): Promise<string | undefined> {
    const found = await this.#ask(from, request, way.literal);
    if (found === undefined || isReal(found)) return found;
    this.passedLink = true;
    // Rspack does not watch what it reads through node_modules, and webpack 4 nothing that its resolver reads.
    for (const to of [request, found]) this.#own.trace(from, to);
    return this.#ask(from, request, way.configured);
  }

  async #ask(from: string, request: string, options: object): Promise<string | undefined> {
    try {
      const found = await this.context.getResolve?.(options)(dirname(from), request);
      return found ? filePart(found) : undefined;
    } catch (error) {
      this.#missing.push(...((error as { missing?: string[] }).missing ?? []));
      return undefined;
    }
  }
}
