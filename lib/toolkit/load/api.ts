import type { GraphQLSchema } from 'graphql';
import { checkOptions } from '../../core/settings.js';
import { asList, compareTexts, type OneOrMany } from '../lists.js';
import { mergeSources } from '../merge/schemas.js';
import { findSources } from './sources.js';
import { runSteps, runStepsSync, type Steps } from './steps.js';
import type { LoadOptions, Pointer, SchemaLoader, Source } from './types.js';

/** `cwd` and `loaders` may be arguments or options. */
type Arguments = [pointers: OneOrMany<Pointer>, options?: LoadOptions, cwd?: string, loaders?: readonly SchemaLoader[]];

function optionsOf([, options = {}, cwd, loaders]: Arguments): LoadOptions {
  checkOptions(options);
  return { ...options, cwd: cwd ?? options.cwd, loaders: [...asList(loaders), ...asList(options.loaders)] };
}

function* schemaSteps(args: Arguments): Steps<GraphQLSchema> {
  const options = optionsOf(args);
  const sources = yield* findSources(args[0], options, 'schema');
  if (sources.length === 1 && sources[0].schema) return sources[0].schema;
  return mergeSources(sources, { assumeValidSDL: options.assumeValidSDL });
}

function* documentSteps(args: Arguments): Steps<Source[]> {
  const sources = yield* findSources(args[0], optionsOf(args), 'documents');
  return sources.sort((a, b) => compareTexts(a.location, b.location)) as Source[];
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
