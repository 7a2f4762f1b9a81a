// The least that the linker needs of a caller's document: each definition's kind, name and spreads.
// The whole tree is needed only to compare or to rewrite definitions, and always sending it would add a quarter
// to the benchmark of `processDocumentImports`.
import type { DocumentNode, NameNode, SelectionSetNode, Source } from 'graphql';
import { Flat, Word } from './format.js';

/** Deeper trees are left to the full encoder, where the limit on nesting applies. */
const MAX_DEPTH = 40;

type Located = { loc?: { start: number; source?: Source } };

class Outline {
  readonly words: number[] = [];
  cooked = '';

  constructor(private readonly source: Source | undefined) {}

  #startOf({ loc }: Located): number {
    return loc !== undefined && loc.source === this.source ? loc.start : 0;
  }

  open(kind: Flat, node: Located): number {
    const start = this.#startOf(node);
    return this.words.push(kind, start, start, 1) - Word.PerNode;
  }

  close(at: number): void {
    this.words[at + Word.Size] = (this.words.length - at) / Word.PerNode;
  }

  /** Like the methods below, returns false for what only the full encoder can handle or refuse. */
  name(name: NameNode | undefined): boolean {
    if (typeof name?.value !== 'string') return false;
    const start = this.#startOf(name);
    const from = this.cooked.length;
    this.cooked += name.value;
    this.words.push(Flat.Name, start, start, 2, Flat.Cooked, from, this.cooked.length, 1);
    return true;
  }

  spreads(set: SelectionSetNode | undefined, depth: number): boolean {
    const selections = set?.selections;
    if (depth > MAX_DEPTH || !Array.isArray(selections)) return false;
    for (let i = 0; i < selections.length; i++) {
      const selection = selections[i];
      if (selection?.kind === 'FragmentSpread') {
        if (selection.directives?.length > 0 && selection.directives.some(isImport)) return false;
        const at = this.open(Flat.Spread, selection);
        if (!this.name(selection.name)) return false;
        this.close(at);
      } else if (!selection || (selection.selectionSet && !this.spreads(selection.selectionSet, depth + 1))) {
        return false;
      }
    }
    return true;
  }
}

const isImport = (directive: { name?: NameNode } | undefined): boolean => directive?.name?.value === 'import';

/** `undefined` if the document needs the full encoder. */
export function outlineDocument(document: DocumentNode): { words: number[]; cooked: string } | undefined {
  const outline = new Outline(document.loc?.source);
  const root = outline.open(Flat.Document, document);
  for (const definition of document.definitions) {
    if (definition?.kind !== 'OperationDefinition' && definition?.kind !== 'FragmentDefinition') return undefined;
    const isFragment = definition.kind === 'FragmentDefinition';
    const at = outline.open(isFragment ? Flat.Fragment : Flat.Operation, definition);
    if ((isFragment || definition.name) && !outline.name(definition.name)) return undefined;
    if (!outline.spreads(definition.selectionSet, 1)) return undefined;
    outline.close(at);
  }
  outline.close(root);
  return outline;
}
