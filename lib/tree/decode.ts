// Builds graphql-js's nodes from the flat tree, with the same keys in the same order.
import type { DefinitionNode, DocumentNode, Source } from 'graphql';
import type { Dialect } from './dialect.js';
import { Flat, Word } from './format.js';
import { DocumentLocation } from './location.js';
import { fragment, operation } from './nodes/executable.js';
import { after, kindAt, list, type Node, type Reader } from './nodes/reader.js';
import { directiveDefinition, typeDefinition } from './nodes/type-system.js';

export interface FlatTree {
  words: Uint32Array;
  cooked: string;
  /** By the file number in each tag. Without them, nodes get no `loc`. */
  sources: readonly Source[] | undefined;
  dialect?: Dialect;
}

function readerOf({ words, cooked, sources, dialect }: FlatTree, body: string): Reader {
  const omitsEmptyLists = dialect?.graphql17 === true;
  return { words, body, cooked, sources, omitsEmptyLists, hasFragmentVariables: dialect?.fragmentVariables === true };
}

function definition(tree: Reader, at: number): Node {
  switch (kindAt(tree, at)) {
    case Flat.Operation:
      return operation(tree, at);
    case Flat.Fragment:
      return fragment(tree, at);
    case Flat.DirectiveDefinition:
      return directiveDefinition(tree, at);
    default:
      return typeDefinition(tree, at);
  }
}

/** The definition that starts at word `at`. Its names are slices of `source`. */
export function decodeDefinition(tree: FlatTree, source: string, at: number): DefinitionNode {
  return definition(readerOf(tree, source), at) as DefinitionNode;
}

/** The definitions of a whole parsed file. */
export function decodeDefinitions(tree: FlatTree, source: string): DefinitionNode[] {
  const reader = readerOf(tree, source);
  return list(reader, Word.PerNode, after(reader, 0), definition) as DefinitionNode[];
}

export function makeDocument(nodes: DefinitionNode[], source: Source | undefined): DocumentNode {
  const kind = 'Document';
  const document = source
    ? { kind, definitions: nodes, loc: new DocumentLocation(source) }
    : { kind, definitions: nodes };
  return document as DocumentNode;
}
