// What can be read of paths from a host's configuration, and which answers of its resolver count.
import { readFileSync } from 'node:fs';
import { dirname, extname, isAbsolute, join } from 'node:path';
import { attempt } from '../../core/attempt.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import type { Host } from '../../core/run.js';
import { isFile } from '../../files/paths.js';

export type HostPaths = Omit<Host, 'resolve'>;

export interface Alias {
  /** A pattern has none. */
  key?: string;
  /** The absolute path that takes the key's place, if it is as simple as that. */
  target?: string;
}

export interface Configuration {
  root: string;
  /** In the order in which the host tries them. */
  aliases: Alias[];
  /** The extensions that it tries, those of scripts included. */
  extensions?: readonly string[];
  /** Whether a plugin or a setting could send a path elsewhere than its alias does. */
  isOpen: boolean;
}

/** Whether `to` is `key`, or starts with it as a whole segment. */
const startsWith = (to: string, key: string): boolean => `${to}/`.startsWith(`${key.replace(/\/$/, '')}/`);

/** Whether one path could lie below both. */
function overlap(...paths: [string, string]): boolean {
  const [one, other] = paths.map((path) => path.replaceAll('\\', '/'));
  return startsWith(one, other) || startsWith(other, one);
}

/** For a browser, hosts let the nearest package.json put one file in the place of another. */
function mapsGraphQL(folder: string): boolean {
  const manifest = join(folder, 'package.json');
  if (!isFile(manifest)) return dirname(folder) !== folder && mapsGraphQL(dirname(folder));
  const map = attempt(() => JSON.parse(readFileSync(manifest, 'utf8')).browser);
  return (
    typeof map === 'object' && Object.entries(map ?? {}).some((pair) => pair.some((it) => GRAPHQL_FILE.test(`${it}`)))
  );
}

/** Those that no earlier alias can get ahead of, and whose target no alias takes in turn. */
function certainAliases({ root, aliases }: Configuration): [string, string][] {
  const certain: [string, string][] = [];
  const others: string[] = [];
  const isTaken = (target: string) => aliases.some(({ key }) => key !== undefined && overlap(target, key));
  for (const { key, target } of aliases) {
    if (key === undefined) break;
    const isPlain =
      target !== undefined && isAbsolute(target) && /^[^./].*[^/]$|^[^./]$/s.test(key) && !isTaken(target);
    if (isPlain && !others.some((other) => overlap(key, other))) certain.push([key, target]);
    else others.push(key);
  }
  return certain.length > 0 && [root, ...certain.map(([, target]) => target)].some(mapsGraphQL) ? [] : certain;
}

export const graphqlExtensions = (all: readonly string[] = []): string[] => all.filter((it) => GRAPHQL_FILE.test(it));

export function pathsOf(configuration: Configuration): HostPaths {
  const { aliases, extensions, isOpen } = configuration;
  return {
    settings: { alias: isOpen ? [] : certainAliases(configuration), extensions: graphqlExtensions(extensions) },
    hasAlias: (to) => aliases.some(({ key }) => key !== undefined && startsWith(to.replaceAll('\\', '/'), key)),
  };
}

/** A host may answer with a script, a stub or a virtual module: `User` must never mean `User.js`. */
export function isGraphQLPath(found: unknown, to: string): found is string {
  if (typeof found !== 'string' || !isAbsolute(found)) return false;
  return GRAPHQL_FILE.test(found) || (extname(to) !== '' && extname(found) === extname(to));
}

/**
 * A host's resolver knows no globs. It is asked for the fixed folder, and the core matches the rest: `~/parts/**`
 * gives `['~/parts', '**']`. There is no answer for a plain path, or a glob that starts with its `*`.
 */
export function splitGlob(to: string): [folder: string, pattern: string] | undefined {
  const parts = /^([^*]+)[\\/]([^*\\/]*\*.*)$/s.exec(to);
  return parts ? [parts[1], parts[2]] : undefined;
}
