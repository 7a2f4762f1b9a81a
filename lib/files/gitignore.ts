// Takes node_modules, and what .gitignore files name, out of the listings of folders.
import { type Dirent, existsSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { Ignore } from 'ignore';
import { decodeBytes, type Fallible } from '../core/jobs.js';
import { withSeparator } from './paths.js';

/** One .gitignore file. `prefix` is its folder, with a separator at the end. */
interface Layer {
  prefix: string;
  rules: Ignore;
}

const NEVER_SEARCHED = new Set(['node_modules', '.git']);

const isRepository = ({ name }: Dirent): boolean => name === '.git';
const isGitFile = ({ name }: Dirent): boolean => name === '.git' || name === '.gitignore';

function layerAt(folder: string): Layer[] {
  let text: Fallible<string>;
  try {
    text = decodeBytes(readFileSync(join(folder, '.gitignore')), '');
  } catch {
    return [];
  }
  if ('Err' in text) return [];
  const ignore: typeof import('ignore') = require('ignore');
  const rules = ignore({ ignoreCase: false, allowRelativePaths: true }).add(text.Ok);
  return [{ prefix: withSeparator(folder), rules }];
}

/** `path` ends in a separator if it is a folder. */
const ask = ({ prefix, rules }: Layer, path: string) => rules.test(path.slice(prefix.length).replaceAll(sep, '/'));

/** The nearest file that says anything decides. */
function isIgnored(layers: Layer[], path: string): boolean {
  for (const layer of layers) {
    const { ignored, unignored } = ask(layer, path);
    if (ignored || unignored) return ignored;
  }
  return false;
}

export class Listing {
  /** Each folder that was listed, and the .gitignore files that apply in it, nearest first. */
  readonly #layers = new Map<string, Layer[]>();

  /** `mayMatter` is asked about the names of files, since matching against .gitignore is the slow part. */
  constructor(private readonly mayMatter: (name: string) => boolean) {}

  get folders(): Iterable<string> {
    return this.#layers.keys();
  }

  /** Those of the folders above, up to the root of the repository. */
  #inherited(folder: string): Layer[] {
    const parent = dirname(folder);
    const known = this.#layers.get(parent);
    if (known) return known;
    if (parent === folder || existsSync(join(folder, '.git'))) return [];
    return [...layerAt(parent), ...this.#inherited(parent)];
  }

  /** Whoever asks for an ignored folder means it, so the files that ignore it do not apply inside. */
  sift(folder: string, entries: Dirent[]): Dirent[] {
    const prefix = withSeparator(folder);
    let layers = this.#inherited(folder);
    if (layers.length > 0) layers = layers.filter((layer) => !ask(layer, prefix).ignored);
    const marks = entries.filter(isGitFile);
    if (marks.some(isRepository)) layers = [];
    if (!marks.every(isRepository)) layers = [...layerAt(folder), ...layers];
    this.#layers.set(folder, layers);
    return entries.filter((entry) => {
      const isFile = entry.isFile();
      if (isFile ? !this.mayMatter(entry.name) : NEVER_SEARCHED.has(entry.name)) return false;
      return layers.length === 0 || !isIgnored(layers, prefix + entry.name + (isFile ? '' : sep));
    });
  }
}
