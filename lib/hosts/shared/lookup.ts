// Puts a path to a bundler whose resolver knows nothing of GraphQL and does not say where it looked.
import { existsSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { GRAPHQL_FILE, TRIED_EXTENSIONS } from '../../core/extensions.js';
import { ask } from '../../core/jobs.js';
import { isFile } from '../../files/paths.js';
import type { Answer } from './build.js';
import { type Configuration, graphqlExtensions, isGraphQLPath, splitGlob } from './paths.js';

export interface BundlerConfiguration extends Configuration {
  tsconfig?: string;
}

export interface Bundler {
  configuration: BundlerConfiguration;
  resolve(request: string, importer: string): Promise<string | undefined>;
  /** Whether anything may watch the inputs. If not, the bundler's own lookups are left out of them. */
  mayWatch: boolean;
}

/** The bare name comes after its extensions, since asking for it would make Vite pre-bundle a script of that name. */
function spellings(to: string, { extensions: own }: Configuration): string[] {
  if (GRAPHQL_FILE.test(to)) return [to];
  const extensions = [...new Set([...graphqlExtensions(own), ...TRIED_EXTENSIONS])];
  return [
    ...extensions.map((extension) => to + extension),
    to,
    ...extensions.map((extension) => `${to}/index${extension}`),
  ];
}

const folderAliases = ({ aliases }: Configuration): [string, string][] =>
  aliases.flatMap(({ key, target }) => (key && target ? [[key, target]] : []));

const resolveIn = (bundler: Bundler, request: string, from: string) =>
  bundler.resolve(request, from).catch(() => undefined);

/** An alias is applied whether or not its target exists. */
async function findFile(bundler: Bundler, from: string, to: string, missing: string[]): Promise<string | undefined> {
  for (const request of spellings(to, bundler.configuration)) {
    const found = await resolveIn(bundler, request, from);
    if (!isGraphQLPath(found, to)) continue;
    if (isFile(found)) return found;
    missing.push(found);
  }
  return undefined;
}

/** No resolver finds a glob, but one that applies an alias hands it back with its folder replaced. */
async function findGlob(bundler: Bundler, from: string, to: string, missing: string[]): Promise<string | undefined> {
  const [key, target] = folderAliases(bundler.configuration).find(([key]) => to.startsWith(`${key}/`)) ?? [];
  const path = key && target ? join(target, to.slice(key.length)) : await resolveIn(bundler, to, from);
  const folder = path && isAbsolute(path) && splitGlob(path)?.[0];
  if (!folder) return undefined;
  if (existsSync(folder)) return path;
  missing.push(folder);
  return undefined;
}

export async function lookUp(bundler: Bundler, from: string, written: string): Promise<Answer> {
  const to = isAbsolute(written) ? written : written.replaceAll('\\', '/');
  const missing: string[] = [];
  const path = await (to.includes('*') ? findGlob : findFile)(bundler, from, to, missing);
  if (!bundler.mayWatch) return { path, inputs: [{ missing }] };
  // Given the same settings, the core passes the links, tsconfigs and package.json files that the bundler passed.
  const { configuration } = bundler;
  const alias = Object.fromEntries(folderAliases(configuration).reverse());
  const retraced = ask('resolve', { from, to }, [], { alias, tsconfig: configuration.tsconfig });
  return { path, inputs: [{ missing }, retraced.inputs] };
}
