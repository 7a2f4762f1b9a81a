import type { DocumentNode } from 'graphql';
import type { DocumentInput } from '../native/types.js';
import { encodeDocument } from '../tree/encode.js';
import { outlineDocument } from '../tree/outline.js';

/** The name that graphql gives a `Source` made from a bare string. */
export const UNNAMED_SOURCE = 'GraphQL request';

/** The caller's own objects that take part in one call. The core knows them by their index. */
export class Foreign {
  readonly documents: DocumentNode[] = [];
  readonly thrown: unknown[] = [];

  constructor(private readonly outlines = false) {}

  addDocument(document: DocumentNode): DocumentInput {
    const source = document.loc?.source;
    const { words, cooked } = (this.outlines && outlineDocument(document)) || encodeDocument(document);
    const path = typeof source?.name === 'string' && source.name !== UNNAMED_SOURCE ? source.name : undefined;
    return [this.documents.push(document) - 1, path, source?.body ?? '', new Uint32Array(words), cooked];
  }

  addThrown(error: unknown): number {
    return this.thrown.push(error) - 1;
  }
}
