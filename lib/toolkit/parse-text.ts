import type { DocumentNode } from 'graphql';
import { parse } from '../api/parse.js';
import type { Options } from '../core/types.js';
import { makeSource } from '../tree/location.js';

const holdsOnlyComments = (text: string): boolean => text.split(/[\r\n]/).every((line) => /^[\s,]*(#|$)/.test(line));

/** Like `parse`, but a text without definitions is a document without definitions. */
export function parseText(text: string, name: string, options: Options = {}): DocumentNode {
  if (holdsOnlyComments(text)) return { kind: 'Document', definitions: [] } as unknown as DocumentNode;
  return parse(makeSource(text, name), options);
}
