import { buildClientSchema, type GraphQLSchema, type IntrospectionQuery } from 'graphql';
import { isRecord } from '../../core/settings.js';
import { messageOf } from './modules.js';

/** The result of an introspection query, with or without its `data`. */
export function introspectionIn(value: unknown): IntrospectionQuery | undefined {
  if (!isRecord(value)) return undefined;
  const result = isRecord(value.data) ? value.data : value;
  return isRecord(result.__schema) ? (result as unknown as IntrospectionQuery) : undefined;
}

/** The messages of a reply's `errors`, or `''`. */
export function errorsIn(reply: unknown): string {
  return isRecord(reply) && Array.isArray(reply.errors) ? reply.errors.map(messageOf).join('; ') : '';
}

export function schemaFromIntrospection(result: IntrospectionQuery, fail: (why: string) => Error): GraphQLSchema {
  try {
    return buildClientSchema(result);
  } catch (error) {
    throw fail(`the introspection result is incomplete: ${messageOf(error).slice(0, 300)}`);
  }
}
