// Hands type definitions to the core in such a way that each keeps the name of its file.
import { type DefinitionNode, type DocumentNode, type GraphQLSchema, isSchema, Kind, type Source } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { Foreign, UNNAMED_SOURCE } from '../../core/foreign.js';
import { isRecord } from '../../core/options.js';
import type { Run } from '../../core/protocol.js';
import type { Input } from '../../native/types.js';
import { isDocument } from '../../tree/encode.js';
import { makeSource } from '../../tree/location.js';
import { schemaDocument } from './schema-document.js';

export type TypeDefsItem = string | Source | DocumentNode | GraphQLSchema;

/** `name` is for errors, where the item's own `Source` has none. */
export interface NamedItem {
  name: string;
  item: unknown;
}

const nameOf = (source: Partial<Source> | undefined, otherwise: string): string =>
  typeof source?.name === 'string' && source.name !== UNNAMED_SOURCE ? source.name : otherwise;

/** The text of an item that is not parsed yet. */
export function textOf({ name, item }: NamedItem): { path: string; source: string } | undefined {
  if (typeof item === 'string') return { path: name, source: item };
  return isRecord(item) && typeof item.body === 'string' ? { path: nameOf(item, name), source: item.body } : undefined;
}

export function documentOf({ name, item }: NamedItem): DocumentNode {
  if (isSchema(item)) return schemaDocument(item);
  if (isDocument(item)) return item;
  throw wrongArgument(name, 'SDL text, a Source, a DocumentNode or a GraphQLSchema', item);
}

/** An expansion may have joined one type from several files. It goes in as one part for each. */
function partsOf(definition: DefinitionNode): DefinitionNode[] {
  const fields = 'fields' in definition ? (definition.fields ?? []) : [];
  const source = definition.loc?.source;
  if (fields.every(({ loc }) => !loc || loc.source === source)) return [definition];
  const parts = [{ ...definition, fields: [] as unknown[] }];
  for (const field of fields) {
    const { kind, name, loc } = parts[parts.length - 1] as DefinitionNode & { name: object };
    if (field.loc && field.loc.source !== loc?.source) parts.push({ kind, name, loc: field.loc, fields: [] } as never);
    parts[parts.length - 1].fields.push(field);
  }
  return parts as DefinitionNode[];
}

export class MergeInputs {
  readonly foreign = new Foreign();
  readonly files: Input[] = [];
  readonly runs: Run[] = [];

  constructor(items: readonly NamedItem[]) {
    items.forEach((named, item) => {
      const text = textOf(named);
      if (text) this.runs.push({ item, file: this.files.push(text) - 1 });
      else this.#addDocument(documentOf(named), named.name, item);
    });
  }

  /** The core takes a file to have one source, and a document may have many. */
  #addDocument(document: DocumentNode, name: string, item: number): void {
    const own = document.loc?.source ?? makeSource('', name);
    const bySource = new Map<Source, { file: number; definitions: DefinitionNode[] }>();
    for (const definition of document.definitions.flatMap(partsOf)) {
      const source = definition.loc?.source ?? own;
      const group = bySource.get(source) ?? { file: this.files.length + bySource.size, definitions: [] };
      bySource.set(source, group);
      group.definitions.push(definition);
      const last = this.runs.at(-1);
      if (last?.count && last.file === group.file) last.count++;
      else this.runs.push({ item, file: group.file, count: 1 });
    }
    for (const [source, { definitions }] of bySource) {
      const part = { kind: Kind.DOCUMENT, definitions, loc: { source, start: 0, end: 0 } } as unknown as DocumentNode;
      const [handle, , ...flat] = this.foreign.addDocument(part);
      this.files.push([handle, nameOf(source, name), ...flat]);
    }
  }
}
