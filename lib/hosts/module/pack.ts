// Writes a tree as the nested arrays that runtime.ts reads back. They are a fifth of the size of its JSON.
import type { ASTNode } from 'graphql';
import { type Packed, shapes } from './runtime.js';

const shapeIndex = new Map(shapes.map(({ kind }, index) => [kind, index]));

export function pack(node: ASTNode): Packed {
  if (node.kind === 'Name') return node.value;
  const index = shapeIndex.get(node.kind) as number;
  const packed: Packed = [index];
  for (const { mark, key } of shapes[index].slots) {
    const value = (node as unknown as Record<string, unknown>)[key];
    if (value === undefined || value === null) packed.push(0);
    else if (mark === '') packed.push(pack(value as ASTNode));
    else if (mark === '=') packed.push(value);
    else packed.push((value as ASTNode[]).length > 0 ? (value as ASTNode[]).map(pack) : 0);
  }
  while (packed.length > 1 && packed.at(-1) === 0) packed.pop();
  const isBareField = node.kind === 'Field' && packed.length === 3 && !node.alias;
  return isBareField ? node.name.value : packed;
}
