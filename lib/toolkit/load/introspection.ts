import { buildClientSchema, type GraphQLSchema, type IntrospectionOptions, type IntrospectionQuery } from 'graphql';
import { attempt } from '../../core/attempt.js';
import { isRecord } from '../../core/options.js';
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

const FIELDS = '{ fields { name args { name } } }';

/** Asks which of the newer parts of introspection a server has. Every server can answer this. */
export const PROBE = `query IntrospectionQuery {
  type: __type(name: "__Type") ${FIELDS}
  field: __type(name: "__Field") ${FIELDS}
  directive: __type(name: "__Directive") ${FIELDS}
  input: __type(name: "__InputValue") ${FIELDS}
}`;

type Probed = Record<string, { fields?: { name: string; args?: { name: string }[] }[] } | null>;

/** The options of `getIntrospectionQuery` for all that the reply to `PROBE` shows. Any other reply shows nothing. */
export function supportedBy(reply: unknown): IntrospectionOptions {
  const has = (type: string, field: string, argument?: string): boolean =>
    attempt(() =>
      (reply as { data: Probed }).data[type]?.fields?.some(
        ({ name, args }) => name === field && (!argument || args?.some((it) => it.name === argument)),
      ),
    ) === true;
  const lists = [
    ['type', 'inputFields'],
    ['field', 'args'],
    ['directive', 'args'],
  ];
  const features = {
    directiveIsRepeatable: has('directive', 'isRepeatable'),
    inputValueDeprecation:
      has('input', 'isDeprecated') && lists.every(([type, field]) => has(type, field, 'includeDeprecated')),
    oneOf: has('type', 'isOneOf'),
  };
  return features;
}
