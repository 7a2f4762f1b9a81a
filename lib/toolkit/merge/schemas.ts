import {
  buildASTSchema,
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  getLocation,
  isInterfaceType,
  isObjectType,
  isSchema,
} from 'graphql';
import { validateSDL } from 'graphql/validation/validate.js';
import { wrongArgument } from '../../core/errors.js';
import { asList, type OneOrMany } from '../../core/lists.js';
import { isRecord } from '../../core/options.js';
import { applySchemaDirectives, type SchemaDirectives } from '../directives.js';
import { BY_BUILDING, warnOfIgnored } from '../ignored-options.js';
import { messageOf } from '../load/modules.js';
import type { Found } from '../load/types.js';
import { attachResolvers, copyExtensions, objectFields, type ResolverValidationOptions } from '../resolvers/attach.js';
import { composeTypes, type ResolversComposition } from '../resolvers/compose.js';
import { extractResolversFromSchema } from '../resolvers/extract.js';
import { mergeResolverMaps } from '../resolvers/merge.js';
import type { Resolvers } from '../resolvers/types.js';
import { commentsAsDescriptions, commentsIn } from './comments.js';
import type { NamedItem } from './inputs.js';
import { type MergeTypeDefsConfig, mergeItems, namedItems, type TypeDefs } from './type-defs.js';

export interface MergeSchemasConfig extends MergeTypeDefsConfig {
  /** Their resolvers carry over. They are not changed. */
  schemas?: readonly GraphQLSchema[];
  typeDefs?: TypeDefs;
  /** These win over the resolvers of `schemas`. */
  resolvers?: OneOrMany<Resolvers>;
  resolversComposition?: ResolversComposition;
  schemaDirectives?: SchemaDirectives;
  resolverValidationOptions?: ResolverValidationOptions;
  /** Is told of each error that a resolver throws. */
  logger?: { log(error: Error): void };
  /** Build the schema without checking its definitions, so that unknown directives pass. */
  assumeValidSDL?: boolean;
}

function withPlaces(error: GraphQLError): string {
  const places = (error.nodes ?? []).flatMap(({ loc }) => {
    if (!loc?.source?.body) return [];
    const { line, column } = getLocation(loc.source, loc.start);
    return `${loc.source.name}:${line}:${column}: `;
  });
  return `${places.join('')}${error.message}`;
}

/** `buildASTSchema` makes the same checks, but its error names no file. */
function checkDefinitions(document: DocumentNode): void {
  const SHOWN = 20;
  const errors = validateSDL(document);
  if (errors.length === 0) return;
  const lines = errors.slice(0, SHOWN).map(withPlaces);
  if (errors.length > SHOWN) lines.push(`And ${errors.length - SHOWN} more.`);
  if (errors.some(({ message }) => message.startsWith('Unknown directive'))) {
    lines.push('Define the directive, or set assumeValidSDL to let it pass.');
  }
  throw new AggregateError(errors, lines.join('\n'));
}

function logErrors(schema: GraphQLSchema, logger: { log(error: Error): void }): void {
  for (const { type, field } of objectFields(schema)) {
    const { resolve } = field;
    if (!resolve) continue;
    const log = (cause: unknown): void =>
      logger.log(new Error(`Error in resolver ${type.name}.${field.name}: ${messageOf(cause)}`, { cause }));
    const logAndThrow = (error: unknown): never => {
      log(error);
      throw error;
    };
    field.resolve = (...args) => {
      try {
        const result = resolve(...args) as PromiseLike<unknown> | undefined;
        return typeof result?.then === 'function' ? result.then((value) => value, logAndThrow) : result;
      } catch (error) {
        return logAndThrow(error);
      }
    };
  }
}

function buildSchema(items: NamedItem[], config: MergeSchemasConfig): GraphQLSchema {
  let document = mergeItems(items, config);
  if (config.commentDescriptions) document = commentsAsDescriptions(document, commentsIn(items, config));
  if (!config.assumeValidSDL) checkDefinitions(document);
  const schema = buildASTSchema(document, { assumeValidSDL: true });

  const schemas = items.map(({ item }) => item).filter(isSchema);
  for (const source of schemas) copyExtensions(source, schema);
  const maps = [...schemas.map((source) => extractResolversFromSchema(source)), ...asList(config.resolvers).flat()];
  const resolvers = mergeResolverMaps(maps, config);
  const hasFields = (type: unknown): boolean => isObjectType(type) || isInterfaceType(type);
  const composable = Object.keys(resolvers).filter((name) => hasFields(schema.getType(name)) && resolvers[name]);
  composeTypes(resolvers, composable, config.resolversComposition ?? {});
  attachResolvers(schema, resolvers, config.resolverValidationOptions ?? {});
  if (config.schemaDirectives) applySchemaDirectives(schema, config.schemaDirectives);
  if (config.logger) logErrors(schema, config.logger);
  return schema;
}

export function mergeSources(sources: Found[], config: MergeSchemasConfig): GraphQLSchema {
  const items = sources.map(({ location, schema, document }) => ({ name: location, item: schema ?? document }));
  return buildSchema(items, config);
}

/** One executable schema from schemas, type definitions and resolvers. */
export function mergeSchemas(config: MergeSchemasConfig): GraphQLSchema {
  if (!isRecord(config as unknown)) throw wrongArgument('config', 'an object', config);
  const { logger } = config;
  if (logger && typeof logger.log !== 'function') throw wrongArgument('logger', 'an object with log()', logger);
  warnOfIgnored(BY_BUILDING, [config], config);
  const schemas = namedItems('schemas', config.schemas ?? []);
  for (const { name, item } of schemas) if (!isSchema(item)) throw wrongArgument(name, 'a GraphQLSchema', item);
  return buildSchema([...schemas, ...namedItems('typeDefs', config.typeDefs ?? [])], config);
}

type Later<T> = T | PromiseLike<T>;
type LaterList<T> = Later<T | readonly Later<T>[]>;

export interface MergeSchemasAsyncConfig extends Omit<MergeSchemasConfig, 'schemas' | 'typeDefs' | 'resolvers'> {
  schemas?: LaterList<GraphQLSchema>;
  typeDefs?: LaterList<TypeDefs>;
  resolvers?: LaterList<Resolvers>;
}

/** Like `mergeSchemas`, and waits for promises among `schemas`, `typeDefs` and `resolvers`. */
export async function mergeSchemasAsync(config: MergeSchemasAsyncConfig): Promise<GraphQLSchema> {
  if (!isRecord(config as unknown)) throw wrongArgument('config', 'an object', config);
  const wait = async (list: unknown): Promise<unknown[]> => Promise.all(asList(await list));
  const [schemas, typeDefs, resolvers] = await Promise.all(
    [config.schemas, config.typeDefs, config.resolvers].map(wait),
  );
  return mergeSchemas({ ...config, schemas, typeDefs, resolvers } as MergeSchemasConfig);
}
