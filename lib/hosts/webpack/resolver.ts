// Puts one path to the host's resolver, and notes what the answer depends on.
import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { attempt } from '../../core/attempt.js';
import { GRAPHQL_FILE, TRIED_EXTENSIONS } from '../../core/extensions.js';
import { ask } from '../../core/jobs.js';
import { entryIn } from '../../core/memo.js';
import type { Inputs } from '../../core/protocol.js';
import { isFile } from '../../files/paths.js';
import type { Answer } from '../shared/build.js';
import { isGraphQLPath, splitGlob } from '../shared/paths.js';
import { extensionsOf, tsconfigOf } from './configuration.js';
import { type Context, isTurbopack } from './context.js';

export interface WebpackAnswer extends Answer {
  passedLink: boolean;
  /** What the resolver has told the module that asked. Another module that goes by this answer depends on it too. */
  told: { files: string[]; missing: string[]; folders: string[] };
}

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
  const configured = { dependencyType: 'commonjs', cache: false, unsafeCache: false, ...options };
  return entryIn(ways, JSON.stringify(options), () => ({ configured, literal: { ...configured, symlinks: false } }));
}

class Lookup {
  passedLink = false;
  /** Where a new file would change the answer. webpack 4 does not add these to the module's dependencies itself. */
  readonly #missing: string[] = [];
  readonly inputs: Partial<Inputs>[] = [{ missing: this.#missing }];

  constructor(
    private readonly context: Context,
    private readonly from: string,
  ) {}

  async file(to: string): Promise<string | undefined> {
    const own = extensionsOf(this.context);
    const tried = /^\.\.?[\\/]/.test(to) ? own : [...new Set([...(own ?? []), ...TRIED_EXTENSIONS])];
    const extensions = GRAPHQL_FILE.test(to) ? undefined : tried;
    const found = await this.#find(to, wayWith(extensions ? { extensions } : {}));
    if (!isGraphQLPath(found, to)) return undefined;
    return extensions && !this.context.addMissingDependency ? this.#preferred(found, to, extensions) : found;
  }

  async glob(to: string): Promise<string | undefined> {
    const [folder, pattern] = splitGlob(to) ?? [];
    // Turbopack resolves only to files.
    if (folder === undefined || pattern === undefined || isTurbopack(this.context)) return undefined;
    const found = await this.#find(folder, wayWith({ resolveToContext: true }));
    return found === undefined ? undefined : join(found, pattern);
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

  /** Notes the links, tsconfigs and package.json files on the way to `to`, where the host does not. */
  #retrace(to: string, tsconfig: string | false = false): void {
    this.inputs.push(ask('resolve', { from: this.from, to }, [], { tsconfig }).inputs);
  }

  async #find(request: string, way: Way): Promise<string | undefined> {
    const tsconfig = tsconfigOf(this.context);
    if (tsconfig) this.#retrace(request, tsconfig);
    const found = await this.#ask(request, way.literal);
    if (found === undefined || attempt(() => realpathSync.native(found)) === found) return found;
    this.passedLink = true;
    // Rspack does not watch what it reads through node_modules, and webpack 4 nothing that its resolver reads.
    for (const to of [request, found]) this.#retrace(to);
    return this.#ask(request, way.configured);
  }

  async #ask(request: string, options: object): Promise<string | undefined> {
    try {
      const found = await this.context.getResolve?.(options)(dirname(this.from), request);
      return found ? filePart(found) : undefined;
    } catch (error) {
      this.#missing.push(...((error as { missing?: string[] }).missing ?? []));
      return undefined;
    }
  }
}

export async function askWebpack(context: Context, from: string, to: string): Promise<WebpackAnswer> {
  const lookup = new Lookup(context, from);
  const path = await (to.includes('*') ? lookup.glob(to) : lookup.file(to));
  const told = {
    files: context.getDependencies?.().filter((file) => file !== context.resourcePath) ?? [],
    missing: context.getMissingDependencies?.() ?? [],
    folders: context.getContextDependencies?.() ?? [],
  };
  return { path, inputs: lookup.inputs, passedLink: lookup.passedLink, told };
}
