// Reads a Broccoli input folder and keeps a persistent output folder in step with it.
import * as fs from 'node:fs';
import { join } from 'node:path';

/** A folder, generated text, or a file that is passed through. Equal stamps mean that nothing has to be written. */
export type Item = { stamp: string } & ({ kind: 'folder' } | { kind: 'text' } | { kind: 'file'; source: string });

/** By relative path, each folder before what is in it. */
export type Tree = Map<string, Item>;

/** Follows links, which is how plugins pass files and whole folders on. */
export function readTree(root: string, folder = '', tree: Tree = new Map()): Tree {
  for (const name of fs.readdirSync(join(root, folder)).sort()) {
    const path = join(folder, name);
    const source = join(root, path);
    const stats = fs.statSync(source, { throwIfNoEntry: false });
    if (stats?.isDirectory()) readTree(root, path, tree.set(path, { kind: 'folder', stamp: '' }));
    else if (stats) tree.set(path, { kind: 'file', source, stamp: `${stats.mtimeMs} ${stats.size} ${stats.mode}` });
  }
  return tree;
}

function passThrough(source: string, target: string): void {
  try {
    fs.symlinkSync(source, target);
  } catch {
    // Windows lets few users make links.
    fs.copyFileSync(source, target);
  }
}

/** Touches only what differs, so that later plugins see only real changes. `written` is updated as it goes. */
export function writeTree(root: string, written: Tree, wanted: Tree): void {
  for (const [path, item] of [...written].reverse()) {
    const next = wanted.get(path);
    if (next?.kind === item.kind && next.stamp === item.stamp) continue;
    if (item.kind === 'folder') fs.rmdirSync(join(root, path));
    else fs.unlinkSync(join(root, path));
    written.delete(path);
  }
  for (const [path, item] of wanted) {
    if (written.has(path)) continue;
    const target = join(root, path);
    if (item.kind === 'folder') fs.mkdirSync(target);
    else if (item.kind === 'text') fs.writeFileSync(target, item.stamp);
    else passThrough(item.source, target);
    written.set(path, item);
  }
}
