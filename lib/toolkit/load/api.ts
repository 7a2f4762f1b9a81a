import { type DefinitionNode, type DocumentNode, type GraphQLSchema, lexicographicSortSchema } from 'graphql';
import { emitWarnings } from '../../core/digest.js';
import { wrongArgument } from '../../core/errors.js';
import { asList, compare, type OneOrMany } from '../../core/lists.js';
import { checkOptions } from '../../core/options.js';
import type { Diagnostic } from '../../core/types.js';
import {
  BY_BUILT_IN_LOADERS,
  BY_LOADING,
  BY_LOADING_A_SCHEMA,
  BY_LOADING_DOCUMENTS,
  BY_PLUCKING,
  warnOfIgnored,
} from '../ignored-options.js';
import { schemaDocument } from '../merge/schema-document.js';
import { mergeSources } from '../merge/schemas.js';
import { sharedOptions } from '../merge/type-defs.js';
import { hasCustomLoaders } from './custom.js';
import { lookupsOf } from './pointers.js';
import { withRawSDL } from './raw-sdl.js';
import { findSources } from './sources.js';
import { runSteps, runStepsSync, type Steps } from './steps.js';
import type { Found, Loader, LoadOptions, Pointer, Source, Wanted } from './types.js';

/** `cwd` and `loaders` may be arguments or options. */
type Arguments = [pointers: OneOrMany<Pointer>, options?: LoadOptions, cwd?: string, loaders?: readonly Loader[]];

type TypedefsArguments = [
  pointers: OneOrMany<Pointer>,
  options?: LoadOptions,
  filterKinds?: readonly string[],
  cwd?: string,
  loaders?: readonly Loader[],
];

const IGNORED = { schema: BY_LOADING_A_SCHEMA, documents: BY_LOADING_DOCUMENTS, all: BY_LOADING };

function optionsOf([, options = {}, cwd, loaders]: Arguments): LoadOptions {
  checkOptions(options);
  return { ...options, cwd: cwd ?? options.cwd, loaders: [...asList(loaders), ...asList(options.loaders)] };
}

function* find(pointers: unknown, options: LoadOptions, wanted: Wanted): Steps<Found[]> {
  const lookups = lookupsOf(pointers, options);
  const all = [...new Set(lookups.map(({ settings }) => settings))];
  const builtIn = all.filter((settings) => !hasCustomLoaders({ wanted, settings }));
  const pluckConfigs = builtIn.map(({ pluckConfig }) => pluckConfig);
  warnOfIgnored(IGNORED[wanted], all, options);
  warnOfIgnored(BY_BUILT_IN_LOADERS, builtIn, options);
  warnOfIgnored(BY_PLUCKING, pluckConfigs, options);
  return yield* findSources(lookups, wanted);
}

const schemasOf = ({ schemas }: LoadOptions): Found[] =>
  Array.isArray(schemas) ? schemas.map((schema, index) => ({ location: `schemas[${index}]`, schema })) : [];

function* schemaSteps(args: Arguments): Steps<GraphQLSchema> {
  const options = optionsOf(args);
  const { sort, convertExtensions, onFieldTypeConflict, assumeValidSDL } = options;
  const held: Diagnostic[] = [];
  // Those about the call itself need their own words, which a digest has no room for.
  const hold = (warning: Diagnostic) =>
    warning.code === 'IGNORED_OPTION' || warning.code === 'UNREADABLE' ? emitWarnings([warning]) : held.push(warning);
  const heard = { ...options, onWarning: options.onWarning ?? hold };
  const sources = [...schemasOf(options), ...(yield* find(args[0], heard, 'schema'))];
  const order = typeof sort === 'function' ? sort : undefined;
  const config = { ...sharedOptions(heard), sort: order, convertExtensions, onFieldTypeConflict, assumeValidSDL };
  const schema = (sources.length === 1 && !order && sources[0].schema) || mergeSources(sources, config);
  // Another source may supply what one lacks. A source that is alone has none, and may have left a root behind.
  emitWarnings(held.filter(({ code }) => sources.length === 1 || code !== 'UNDEFINED'));
  return sort && !order ? lexicographicSortSchema(schema) : schema;
}

function finish(sources: Source[], options: LoadOptions): Source[] {
  const { sort = true } = options;
  const order = typeof sort === 'function' ? sort : compare;
  if (sort) sources.sort((a, b) => order(a.location, b.location));
  return sources.map((source) => withRawSDL(source, options));
}

function* documentSteps(args: Arguments): Steps<Source[]> {
  const options = optionsOf(args);
  return finish((yield* find(args[0], options, 'documents')) as Source[], options);
}

/** An expansion puts the root types first. A file that imports nothing keeps its own order. */
function asWritten({ definitions, loc }: DocumentNode): readonly DefinitionNode[] {
  if (!loc || definitions.some((node) => node.loc?.source !== loc.source)) return definitions;
  return definitions.toSorted((a, b) => (a.loc?.start ?? 0) - (b.loc?.start ?? 0));
}

function* typedefsSteps([pointers, given, kinds, ...rest]: TypedefsArguments): Steps<Source[]> {
  const options = optionsOf([pointers, given, ...rest]);
  const filterKinds = kinds ?? options.filterKinds ?? [];
  if (!Array.isArray(filterKinds)) throw wrongArgument('filterKinds', 'an array of kinds', filterKinds);
  const found = yield* find(pointers, options, 'all');
  const sources = [...schemasOf(options), ...found].flatMap((source) => {
    const whole = source.document ?? schemaDocument(source.schema as GraphQLSchema);
    const definitions = asWritten(whole).filter(({ kind }) => !filterKinds.includes(kind));
    return definitions.length === 0 ? [] : { ...source, document: { ...whole, definitions } };
  });
  if (sources.length === 0) throw new Error('Unable to find any GraphQL type definitions that filterKinds leaves.');
  return finish(sources, options);
}

/** Loads type definitions from every pointer, expands their imports, and merges them into one schema. */
export function loadSchema(...args: Arguments): Promise<GraphQLSchema> {
  return runSteps(schemaSteps(args));
}

/** Like `loadSchema`, without URLs. */
export function loadSchemaSync(...args: Arguments): GraphQLSchema {
  return runStepsSync(schemaSteps(args));
}

/** Loads operations and fragments, one source per file, sorted by location. No file is ever run. */
export function loadDocuments(...args: Arguments): Promise<Source[]> {
  return runSteps(documentSteps(args));
}

export function loadDocumentsSync(...args: Arguments): Source[] {
  return runStepsSync(documentSteps(args));
}

/** Loads definitions of every kind, one source per file, sorted by location. Nothing is merged. */
export function loadTypedefs(...args: TypedefsArguments): Promise<Source[]> {
  return runSteps(typedefsSteps(args));
}

/** Like `loadTypedefs`, without URLs. */
export function loadTypedefsSync(...args: TypedefsArguments): Source[] {
  return runStepsSync(typedefsSteps(args));
}
