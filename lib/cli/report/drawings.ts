// The import graph in each of `graph`'s formats.

import { printable } from '../../core/message.js';
import { painter } from './terminal.js';

export interface FileNode {
  name: string;
  isEntry: boolean;
  /** In the order of the import lines, each once. */
  imports: FileNode[];
  /** The paths, as written, that lead to no file. */
  unresolved: string[];
}

/** Deeper than this, a chain goes on as a tree of its own, so that the output stays linear in size. */
const MAX_DEPTH = 40;

/** Starts from the files that nothing imports. A file's imports are listed only where it first appears. */
export function asTree(nodes: FileNode[]): string {
  const paint = painter('stdout');
  const imported = new Set(nodes.flatMap(({ imports }) => imports));
  const listed = new Set<FileNode>();
  const open = new Set<FileNode>();
  const lines: string[] = [];
  let postponed: FileNode[] = [];

  function noteOn(node: FileNode): string | undefined {
    if (node.imports.length + node.unresolved.length === 0) return undefined;
    if (listed.has(node)) return open.has(node) ? '(cycle)' : '(see above)';
    if (open.size < MAX_DEPTH) return undefined;
    postponed.push(node);
    return '(see below)';
  }

  function draw(node: FileNode, lead: string, indent: string): void {
    const note = noteOn(node);
    lines.push(`${lead}${printable(node.name)}${note ? ` ${paint('dim', note)}` : ''}\n`);
    if (note) return;
    listed.add(node);
    open.add(node);
    [...node.imports, ...node.unresolved].forEach((child, index, { length }) => {
      const [branch, trunk] = index === length - 1 ? ['└── ', '    '] : ['├── ', '│   '];
      if (typeof child !== 'string') draw(child, indent + branch, indent + trunk);
      else lines.push(`${indent}${branch}${printable(child)} ${paint('red', '(unresolved)')}\n`);
    });
    open.delete(node);
  }

  // Entries that are still left after the first group import each other.
  for (const root of [...nodes.filter((node) => !imported.has(node)), ...nodes.filter(({ isEntry }) => isEntry)]) {
    postponed = [root];
    for (const node of postponed) if (!listed.has(node)) draw(node, '', '');
  }
  return lines.join('');
}

export function asJson(nodes: FileNode[]): string {
  const files = nodes.map(({ name, isEntry, imports, unresolved }) => {
    return { file: name, entry: isEntry, imports: imports.map((imported) => imported.name), unresolved };
  });
  return `${JSON.stringify(files, null, 2)}\n`;
}

/** Nodes go by number, so that a name is only ever a label. */
function diagram(nodes: FileNode[], declare: (id: string, name: string) => string, arrow: string): string {
  const ids = new Map(nodes.map((node, index) => [node, `n${index}`]));
  const declarations = [...ids].map(([node, id]) => declare(id, printable(node.name)));
  const edges = [...ids].flatMap(([node, id]) => node.imports.map((to) => `${id} ${arrow} ${ids.get(to)}`));
  return [...declarations, ...edges].map((line) => `  ${line}\n`).join('');
}

/** A label may hold HTML, Markdown, icons and formulas, so all but plain characters go as entity codes. */
const mermaidText = (name: string): string =>
  name.replace(/[^\p{L}\p{N}_./ -]|(?<![\p{L}\p{N}])_/gu, (character) => `#${character.codePointAt(0)};`);

export const asMermaid = (nodes: FileNode[]): string =>
  `flowchart LR\n${diagram(nodes, (id, name) => `${id}["${mermaidText(name)}"]`, '-->')}`;

/** Graphviz reads backslash escapes and HTML entities in a label. */
const dotText = (name: string): string => name.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;');

export function asDot(nodes: FileNode[]): string {
  const body = diagram(nodes, (id, name) => `${id} [label="${dotText(name)}"]`, '->');
  return `digraph imports {\n  rankdir=LR\n  node [shape=box]\n${body}}\n`;
}
