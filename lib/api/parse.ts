import type { DocumentNode, Source } from 'graphql';
import { diagnosticOf, GraphQLImportError, wrongArgument } from '../core/errors.js';
import { UNNAMED_SOURCE } from '../core/foreign.js';
import { checkSyntaxOptions } from '../core/options.js';
import type { SyntaxOptions } from '../core/types.js';
import { native } from '../native/binding.js';
import { decodeDefinitions, makeDocument } from '../tree/decode.js';
import { type Dialect, dialectOf } from '../tree/dialect.js';
import { makeSource } from '../tree/location.js';

/**
 * A small tree is written here and decoded at once. An array of its own for each would add two fifths to the
 * benchmark of parsing small documents.
 */
const room = new Uint32Array(8192);

/** Parses plain GraphQL into the tree that graphql-js gives. Imports are comments here. */
export function parse(source: string | Source, options?: SyntaxOptions & { noLocation?: boolean }): DocumentNode {
  const isText = typeof source === 'string';
  if (!isText && typeof source?.body !== 'string') throw wrongArgument('source', 'a string or a Source', source);
  const body = isText ? source : source.body;
  let dialect: Dialect | undefined;
  if (options) {
    checkSyntaxOptions(options);
    dialect = dialectOf(options);
  }
  const name = isText ? undefined : String(source.name ?? UNNAMED_SOURCE);
  const reply = native.parse(body, room, name, dialect && JSON.stringify(dialect));
  if (reply?.length === 1) throw new GraphQLImportError(diagnosticOf(JSON.parse(reply[0])));

  let origin: Source | undefined;
  if (options?.noLocation !== true) origin = isText ? makeSource(body, UNNAMED_SOURCE) : source;
  const tree = { words: reply ? reply[0] : room, cooked: reply ? reply[1] : '', sources: origin && [origin], dialect };
  return makeDocument(decodeDefinitions(tree, body), origin);
}
