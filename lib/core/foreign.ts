import type { DocumentNode } from 'graphql';
import type { DocumentInput } from '../native/binding.js';
import { encodeDocument } from '../tree/encode.js';

/** The name that graphql gives a `Source` made from a bare string. */
export const UNNAMED_SOURCE = 'GraphQL request';

/** The caller's own objects that take part in one call. The core knows them by their index. */
export class Foreign {
  readonly documents: DocumentNode[] = [];
  readonly thrown: unknown[] = [];

  addDocument(document: DocumentNode): DocumentInput {
    const source = document.loc?.source;
    const { words, cooked } = encodeDocument(document);
    const path = typeof source?.name === 'string' && source.name !== UNNAMED_SOURCE ? source.name : undefined;
    return { path, source: source?.body ?? '', words, cooked, handle: this.documents.push(document) - 1 };
  }

  addThrown(error: unknown): number {
    return this.thrown.push(error) - 1;
  }
}
