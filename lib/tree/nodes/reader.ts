// What every builder of nodes needs. A builder takes the reader and `at`, the first word of its node.
// Every literal holds `loc`, since adding it afterwards costs a second allocation. For `noLocation`, frequent kinds
// spell out a second literal, and the others are copied without it by `finish`.
import type { Source } from 'graphql';
import { Flat, Tag, Word } from '../format.js';
import { NodeLocation } from '../location.js';

export type Node = object;
export type Builder = (tree: Reader, at: number) => Node;

export interface Reader {
  readonly words: Uint32Array;
  /** The text that names are slices of. */
  readonly body: string;
  readonly cooked: string;
  /** By the file number in each tag. Without them, nodes get no `loc`. */
  readonly sources: readonly Source[] | undefined;
  /** A list that is not written is empty in graphql 16, and `undefined` in 17. */
  readonly omitsEmptyLists: boolean;
  readonly hasFragmentVariables: boolean;
}

export function kindAt(tree: Reader, at: number): Flat {
  return tree.words[at] & Tag.KindMask;
}

export function flagAt(tree: Reader, at: number): number {
  return (tree.words[at] >>> Tag.FlagShift) & Tag.FlagMask;
}

/** The place of the next sibling. */
export function after(tree: Reader, at: number): number {
  return at + tree.words[at + Word.Size] * Word.PerNode;
}

/** The place after the run of nodes of `kind` that starts at `at`. */
export function afterAll(tree: Reader, kind: Flat, at: number, end: number): number {
  while (at < end && kindAt(tree, at) === kind) at = after(tree, at);
  return at;
}

/** The place after a node's description, which always comes first. */
export function afterDescription(tree: Reader, at: number, end: number): number {
  return afterAll(tree, Flat.String, at + Word.PerNode, end);
}

/** Whether the node is nothing but a name in the source, with which it can share a `loc`. */
export function isBare(tree: Reader, at: number): boolean {
  return tree.words[at + Word.Size] === 2;
}

export function startOf(tree: Reader, at: number): number {
  return tree.words[at + Word.Start];
}

export function endOf(tree: Reader, at: number): number {
  return tree.words[at + Word.End];
}

export function sourceOf(tree: Reader, at: number): Source {
  return (tree.sources as Source[])[tree.words[at] >>> Tag.FileShift];
}

/** Frequent kinds spell this out. V8 does not always inline it, and the calls cost a small document 3%. */
export function locate(tree: Reader, at: number): NodeLocation | undefined {
  return tree.sources && new NodeLocation(startOf(tree, at), endOf(tree, at), sourceOf(tree, at));
}

function withoutLocation({ loc: _, ...node }: { loc?: NodeLocation }): Node {
  return node;
}

export function finish<T extends { loc?: NodeLocation }>(node: T): Node {
  return node.loc === undefined ? withoutLocation(node) : node;
}

export function count(tree: Reader, from: number, to: number): number {
  let nodes = 0;
  for (let at = from; at < to; at = after(tree, at)) nodes++;
  return nodes;
}

/** Lists are sized exactly: one grown by `push` would reserve 17 places. */
export function list(tree: Reader, from: number, to: number, build: Builder): Node[] {
  const nodes = new Array<Node>(count(tree, from, to));
  for (let at = from, i = 0; at < to; at = after(tree, at)) nodes[i++] = build(tree, at);
  return nodes;
}

export function none(tree: Reader): Node[] | undefined {
  return tree.omitsEmptyLists ? undefined : [];
}

export function optionalList(tree: Reader, from: number, to: number, build: Builder): Node[] | undefined {
  return from < to ? list(tree, from, to, build) : none(tree);
}

/** The node as it is written. */
export function written({ words, body }: Reader, at: number): string {
  return body.slice(words[at + Word.Start], words[at + Word.End]);
}

function textElsewhere(tree: Reader, range: number): string {
  const { words } = tree;
  const text = kindAt(tree, range) === Flat.Slice ? tree.body : tree.cooked;
  return text.slice(words[range + Word.Start], words[range + Word.End]);
}

/** The value of a name, a number or an enum value. */
export function text(tree: Reader, at: number): string {
  return tree.words[at + Word.Size] === 1 ? written(tree, at) : textElsewhere(tree, at + Word.PerNode);
}

export function stringText(tree: Reader, at: number): string {
  const { words } = tree;
  if (words[at + Word.Size] > 1) return textElsewhere(tree, at + Word.PerNode);
  return tree.body.slice(words[at + Word.Start] + 1, words[at + Word.End] - 1);
}
