// Expands a file in a bundler whose resolver knows nothing of GraphQL and does not say where it looked.
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { GRAPHQL_FILE, TRIED_EXTENSIONS } from '../../core/extensions.js';
import { ask } from '../../core/jobs.js';
import type { Inputs } from '../../core/protocol.js';
import type { Entry } from '../../core/run.js';
import type { Resolved, Resolver } from '../../core/types.js';
import { isFile } from '../../files/paths.js';
import { mergeInputs } from '../../watch/inputs.js';
import { type Compiled, compile, resolverFor } from './compile.js';
import { splitGlob } from './glob.js';
import type { HostOptions } from './options.js';
import { OwnRules, startsWithAlias } from './own-rules.js';
import { isForHost, isGraphQLPath } from './resolve.js';

/** What can be read from a bundler's configuration. */
export interface BundlerSettings {
  /** The aliases that stand for a folder or a file, with absolute targets. */
  alias?: Record<string, string>;
  tsconfig?: string;
  /** The extensions that it tries, those of scripts included. */
  extensions?: readonly string[];
}

export interface Bundler extends BundlerSettings {
  resolve(request: string, importer: string): Promise<string | undefined>;
  /** Whether anything may watch the inputs. If not, the bundler's own lookups are left out of them. */
  mayWatch: boolean;
}

const isRelative = (to: string): boolean => /^\.\.?[\\/]/.test(to);

/** The bare name comes after its extensions, since asking for it would make Vite pre-bundle a script of that name. */
function spellings(to: string, ownExtensions: string[] = []): string[] {
  if (GRAPHQL_FILE.test(to)) return [to];
  const extensions = [...new Set([...ownExtensions, ...TRIED_EXTENSIONS])];
  return [
    ...extensions.map((extension) => to + extension),
    to,
    ...extensions.map((extension) => `${to}/index${extension}`),
  ];
}

/** The lookups of one expansion, and all that their answers depend on. */
class Lookups {
  readonly inputs: Inputs[] = [];
  readonly #missing: string[] = [];
  readonly #extensions: string[];

  constructor(
    private readonly bundler: Bundler,
    readonly own: OwnRules,
  ) {
    this.#extensions = bundler.extensions?.filter((extension) => GRAPHQL_FILE.test(extension)) ?? [];
    this.inputs.push({ files: [], missing: this.#missing, links: [], folders: [] });
  }

  #isFile(path: string): boolean {
    if (isFile(path)) return true;
    this.#missing.push(path);
    return false;
  }

  #ask(request: string, from: string): Promise<string | undefined> {
    return this.bundler.resolve(request, from).catch(() => undefined);
  }

  /** With `.web.graphql` among the bundler's extensions, `./hull` means `hull.web.graphql`. */
  #beside(from: string, to: string): Resolved {
    if (!isRelative(to) || GRAPHQL_FILE.test(to) || to.includes('*')) return undefined;
    const base = resolve(dirname(from), to.replaceAll('\\', '/'));
    const path = this.#extensions.map((extension) => base + extension).find((path) => this.#isFile(path));
    return path === undefined ? undefined : { path };
  }

  async find(from: string, written: string): Promise<Resolved> {
    if (!isForHost(written)) return this.#beside(from, written);
    const to = isAbsolute(written) ? written : written.replaceAll('\\', '/');
    if (this.own.claims(from, written, startsWithAlias(to, Object.keys(this.bundler.alias ?? {})))) return undefined;
    const found = to.includes('*') ? await this.#glob(from, to) : await this.#file(from, to);
    if (this.bundler.mayWatch) this.#retrace(from, to);
    return found;
  }

  /** An alias is applied whether or not its target exists. */
  async #file(from: string, to: string): Promise<Resolved> {
    for (const request of spellings(to, this.#extensions)) {
      const found = await this.#ask(request, from);
      if (isGraphQLPath(found, to) && this.#isFile(found)) return { path: found };
    }
    return undefined;
  }

  /** No resolver finds a glob, but one that applies an alias hands it back with its folder replaced. */
  async #glob(from: string, to: string): Promise<Resolved> {
    const [key, target] = Object.entries(this.bundler.alias ?? {}).find(([key]) => to.startsWith(`${key}/`)) ?? [];
    const path = key && target ? join(target, to.slice(key.length)) : await this.#ask(to, from);
    const folder = path && isAbsolute(path) && splitGlob(path)?.[0];
    if (!folder) return undefined;
    if (existsSync(folder)) return { path };
    this.#missing.push(folder);
    return undefined;
  }

  /** Given the same settings, the core passes the links, tsconfigs and package.json files that the bundler passed. */
  #retrace(from: string, to: string): void {
    const { alias, tsconfig } = this.bundler;
    this.inputs.push(ask('resolve', { from, to }, [], { alias, tsconfig }).inputs);
  }
}

/** An import goes to the user's resolver, then to the bundler's, then to the core's rules. */
export async function compileIn(bundler: Bundler, entry: Entry, options: HostOptions): Promise<Compiled> {
  const lookups = new Lookups(bundler, new OwnRules(options));
  const compiled = await compile(
    entry,
    options,
    (from, to) => lookups.find(from, to),
    () => true,
  );
  const inputs = mergeInputs([compiled.inputs, ...lookups.inputs, ...lookups.own.inputs]);
  // What a resolver hands over as text need not be on disk.
  return { ...compiled, inputs: { ...inputs, files: inputs.files.filter(isFile) } };
}

/** The same order, for a job other than one module. What the bundler's answers depend on is not noted. */
export function resolverIn(bundler: Omit<Bundler, 'mayWatch'>, options: HostOptions): Resolver {
  const lookups = new Lookups({ ...bundler, mayWatch: false }, new OwnRules(options));
  return resolverFor(
    options,
    (from, to) => lookups.find(from, to),
    () => true,
  );
}
