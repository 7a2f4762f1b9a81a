// A custom loader for GraphQL Code Generator, and for whatever else loads through @graphql-tools/load.
import { resolve } from 'node:path';
import type { DocumentNode } from 'graphql';
import { emitWarnings } from '../core/digest.js';
import { GRAPHQL_EXTENSIONS, GRAPHQL_FILE } from '../core/extensions.js';
import { asList } from '../core/lists.js';
import { checkOptions, OPTION_NAMES, pick } from '../core/options.js';
import type { Outcome } from '../core/outcome.js';
import { runSync } from '../core/run.js';
import type { Options as CoreOptions, Diagnostic } from '../core/types.js';
import { Exclusions } from '../files/exclusions.js';
import { withSlashes } from '../files/paths.js';
import { searchAndWarn } from '../toolkit/warnings.js';
import { definitionsAtHome } from './homes.js';

/** What the generator passes: its whole configuration, with the pointer's options on top. */
interface Given extends codegen.Options {
  cwd?: string;
  loader?: unknown;
  filterKinds?: readonly string[];
  loaders?: readonly { loadSync?(pointer: string, options: unknown): codegen.Source[] | null }[];
}

/** Only these names are read: the others are the generator's, whatever they mean to `expand`. */
const OWN_NAMES = OPTION_NAMES.filter((name) => name !== 'source' && name !== 'prune' && name !== 'noLocation');

function coreOptions(given: Given): CoreOptions {
  const options = pick(given, OWN_NAMES);
  checkOptions(options);
  return options;
}

/** Code is left to the generator's own loaders: its client preset looks a document up by the template's exact text. */
function otherSources(pointer: string, given: Given): codegen.Source[] {
  const ignore = [...asList(given.ignore), ...GRAPHQL_EXTENSIONS.map((extension) => `**/*${extension}`)];
  const sources = asList(given.loaders).flatMap((loader) => loader.loadSync?.(pointer, { ...given, ignore }) ?? []);
  return sources.filter(({ location }) => !GRAPHQL_FILE.test(location ?? ''));
}

/**
 * The generator asks about each pointer by itself, and a fragment that two of them import must come once. So the
 * first pointer that names this loader answers for all that do.
 */
function pointersToLoad(pointer: string, given: Given, all: Record<string, Given>): [string, Given][] {
  const ours = Object.entries(all).filter(([, own]) => own?.loader === given.loader);
  if (!ours.some(([other]) => other === pointer)) return [[pointer, given]];
  if (ours[0][0] !== pointer) return [];
  const shared = Object.fromEntries(Object.entries(given).filter(([name]) => !(name in ours[0][1])));
  const ignore = (own: Given) => [...asList(given.ignore), ...asList(own.ignore)];
  return ours.map(([other, own]) => [other, { ...shared, ...own, ignore: ignore(own) }]);
}

/** Version 8 of @graphql-tools/load takes one source, and would pass over a bare list in silence. */
function withWhole(sources: codegen.Source[]): codegen.Source[] {
  if (sources.length === 0) return sources;
  const definitions = sources.flatMap(({ document }) => document?.definitions ?? []);
  return Object.assign(sources, { location: sources[0].location, document: { kind: 'Document', definitions } });
}

function codegen(pointer: string, given: Given = {}, all: Record<string, Given> = {}): codegen.Source[] {
  const isSchema = given.filterKinds?.includes('OperationDefinition') === true;
  const expanded = new Map<string, Outcome>();
  const others: codegen.Source[] = [];
  const held: Diagnostic[] = [];
  for (const [pattern, own] of pointersToLoad(pointer, given, all)) {
    const cwd = resolve(own.cwd ?? '');
    const files = searchAndWarn(pattern, { cwd, exclusions: [new Exclusions(asList(own.ignore), cwd)] }, own).files;
    const entries = files.filter((file) => GRAPHQL_FILE.test(file) && !expanded.has(file));
    const options = { ...coreOptions(own), prune: true };
    const { onWarning = (warning) => held.push(warning) } = options;
    const task = { cwd, content: isSchema ? ('schema' as const) : undefined };
    const outcomes = entries.length === 0 ? [] : runSync({ entries, options, task });
    for (const [index, outcome] of outcomes.entries()) expanded.set(entries[index], outcome.settle({ onWarning }));
    if (files.some((file) => !GRAPHQL_FILE.test(file))) others.push(...otherSources(pattern, own));
  }
  // The generator finds by name what no import brings, and says so if it cannot.
  emitWarnings(held.filter(({ code }) => code !== 'UNDEFINED'));
  const outcomes = [...expanded.values()];
  const definitions = isSchema ? outcomes.map((outcome) => outcome.definitions()) : definitionsAtHome(outcomes);
  // Without `rawSDL` the generator parses nothing again, so its errors point into the files as they are written.
  const sources = [...expanded.keys()].map((file, index) => ({
    location: withSlashes(file),
    document: { kind: 'Document', definitions: definitions[index] } as DocumentNode,
  }));
  return withWhole([...sources, ...others]);
}

declare namespace codegen {
  interface Options extends Omit<CoreOptions, 'source' | 'prune' | 'noLocation'> {
    /** Paths or globs to leave out. */
    ignore?: string | readonly string[];
  }
  interface Source {
    location?: string;
    document?: DocumentNode;
  }
}

export = codegen;
