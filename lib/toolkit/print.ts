import { type GraphQLSchema, Kind, print, visit } from 'graphql';
import { BY_PRINTING, warnOfIgnored } from './ignored-options.js';
import { schemaDocument } from './merge/schema-document.js';
import { checkSchema } from './resolvers/extract.js';

/** A block string drops blank first and last lines and common indentation, and has no escapes. */
const fitsBlock = (text: string): boolean => text === text.trim() && !/[^\P{Cc}\n]|\n[ ]/u.test(text);

/** Like graphql's `printSchema`, and keeps the uses of directives. Extensions are folded into their types. */
export function printSchemaWithDirectives(schema: GraphQLSchema, options: object = {}): string {
  checkSchema(schema);
  warnOfIgnored(BY_PRINTING, [options], options);
  const { definitions } = visit(schemaDocument(schema), {
    StringValue: {
      leave: (node, key) => (key === 'description' && fitsBlock(node.value) ? { ...node, block: true } : node),
    },
  });
  // `schema { }` opens the text, as in @graphql-tools.
  const opening = definitions.filter(({ kind }) => kind === Kind.SCHEMA_DEFINITION || kind === Kind.SCHEMA_EXTENSION);
  return print({ kind: Kind.DOCUMENT, definitions: [...new Set([...opening, ...definitions])] });
}
