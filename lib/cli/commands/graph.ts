import { resolve } from 'node:path';
import { diagnosticOf } from '../../core/errors.js';
import { ask } from '../../core/jobs.js';
import { compare } from '../../core/lists.js';
import { count, printable } from '../../core/message.js';
import type { ImportGraph } from '../../core/protocol.js';
import { shownUrl } from '../../core/url.js';
import { nameOf, realPath, statsOf } from '../../files/paths.js';
import { wrongUsage } from '../../project/failure.js';
import { newObserver, projectsFor } from '../entries.js';
import { asDot, asJson, asMermaid, asTree, type FileNode } from '../report/drawings.js';
import { printFindings } from '../report/formats.js';
import { print, withProgress } from '../report/terminal.js';
import { startOf } from '../start.js';
import type { Command } from '../usage.js';

const DRAWINGS: Record<string, (nodes: FileNode[]) => string> = {
  tree: asTree,
  json: asJson,
  mermaid: asMermaid,
  dot: asDot,
};

/** For paths that lie in two projects. A file that both reach has the imports of both. */
function joined(one: ImportGraph, other: ImportGraph): ImportGraph {
  const indices = new Map(one.files.map(({ path }, index) => [path, index]));
  const moved = other.files.map(({ path }) => indices.get(path) ?? one.files.push({ path, imports: [] }) - 1);
  other.files.forEach(({ imports }, index) => {
    one.files[moved[index]].imports.push(
      ...imports.map((it) => ({ ...it, targets: it.targets.map((to) => moved[to]) })),
    );
  });
  return {
    ...one,
    entries: one.entries.concat(other.entries.map((at) => moved[at])),
    errors: one.errors.concat(other.errors),
  };
}

/** In the order of `files`. */
function nodesOf({ files, entries }: ImportGraph): FileNode[] {
  const entrySet = new Set(entries);
  const nodes = files.map(({ path }, index): FileNode => {
    return { name: nameOf(path), isEntry: entrySet.has(index), imports: [], unresolved: [] };
  });
  files.forEach(({ imports }, index) => {
    nodes[index].imports = [...new Set(imports.flatMap(({ targets }) => targets.map((target) => nodes[target])))];
    nodes[index].unresolved = [
      ...new Set(imports.flatMap(({ targets, written }) => (targets.length === 0 ? [shownUrl(written)] : []))),
    ];
  });
  return nodes;
}

/** The file itself and all that import it, at any depth. A file that was deleted affects those that look for it. */
function affectedBy(file: string, { files }: ImportGraph, nodes: FileNode[]): FileNode[] {
  const paths = [resolve(file), realPath(resolve(file))];
  const isSought = ({ missing }: { missing: string[] }) => missing.some((path) => paths.includes(path));
  const affected = new Set(nodes.filter((_, at) => paths.includes(files[at].path) || files[at].imports.some(isSought)));
  if (affected.size === 0 && !statsOf(file)?.isFile()) throw wrongUsage(`--importers: there is no file at ${file}.`);
  const importers = new Map(nodes.map((node) => [node, [] as FileNode[]]));
  for (const node of nodes) for (const imported of node.imports) importers.get(imported)?.push(node);
  for (const node of affected) for (const importer of importers.get(node) ?? []) affected.add(importer);
  return [...affected];
}

/** A list for the text formats, and for the others the part of the graph that leads to the file. */
function describeAffected(affected: FileNode[], format: string): string {
  const entries = affected.filter(({ isEntry }) => isEntry).map(({ name }) => name);
  if (format === 'json') return `${JSON.stringify(entries, null, 2)}\n`;
  if (format === 'tree') return entries.map((name) => `${printable(name)}\n`).join('');
  const shown = new Set(affected);
  for (const node of affected) node.imports = node.imports.filter((imported) => shown.has(imported));
  return DRAWINGS[format](affected);
}

const run: Command = async (invocation) => {
  const { format, flags } = invocation;
  const observer = newObserver(invocation);
  const graphs: ImportGraph[] = [];
  for (const { entries, options } of await projectsFor(invocation, observer, { hasOneOutput: true })) {
    const load = () => ask('importGraph', null, entries, options);
    graphs.push(await withProgress(`Reading ${count(entries.length, 'file')}`, load));
  }
  const graph = graphs.reduce(joined);
  const nodes = nodesOf(graph);
  const shown = flags.importers ? affectedBy(flags.importers, graph, nodes) : nodes;
  shown.sort((a, b) => compare(a.name, b.name));

  const { findings } = observer;
  for (const error of graph.errors) findings.error(diagnosticOf(error));
  printFindings(findings, 'text', 'stderr');
  print(flags.importers ? describeAffected(shown, format) : DRAWINGS[format](shown));
  return findings.status;
};

export const start = startOf(run);
