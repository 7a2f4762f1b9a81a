// Takes what .gitignore files name out of the listings of folders.
import { type Dirent, existsSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import type { Ignore } from 'ignore';
import { decodeBytes } from '../core/jobs.js';
import type { Fallible } from '../core/protocol.js';
import { withSeparator } from './paths.js';

/** One .gitignore file. `prefix` is its folder, with a separator at the end. */
interface Layer {
  prefix: string;
  rules: Ignore;
}

const isRepository = ({ name }: Dirent): boolean => name === '.git';
const isGitFile = ({ name }: Dirent): boolean => name === '.git' || name === '.gitignore';

function layerAt(folder: string, consulted: string[]): Layer[] {
  consulted.push(join(folder, '.gitignore'));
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

export class GitIgnore {
  /** Each folder that was listed, and the .gitignore files that apply in it, nearest first. */
  readonly #layers = new Map<string, Layer[]>();

  /** `consulted` gets the path of each .gitignore file that is looked for. */
  constructor(private readonly consulted: string[]) {}

  /** Those of the folders above, up to the root of the repository. */
  #inherited(folder: string): Layer[] {
    const parent = dirname(folder);
    const known = this.#layers.get(parent);
    if (known) return known;
    if (parent === folder || existsSync(join(folder, '.git'))) return [];
    return [...layerAt(parent, this.consulted), ...this.#inherited(parent)];
  }

  /** Whoever asks for an ignored folder means it, so the files that ignore it do not apply inside. `wanted` are some of `entries`. */
  sift(folder: string, entries: Dirent[], wanted: Dirent[]): Dirent[] {
    const prefix = withSeparator(folder);
    let layers = this.#inherited(folder);
    if (layers.length > 0) layers = layers.filter((layer) => !ask(layer, prefix).ignored);
    const marks = entries.filter(isGitFile);
    if (marks.some(isRepository)) layers = [];
    if (!marks.every(isRepository)) layers = [...layerAt(folder, this.consulted), ...layers];
    this.#layers.set(folder, layers);
    if (layers.length === 0) return wanted;
    return wanted.filter((entry) => !isIgnored(layers, prefix + entry.name + (entry.isFile() ? '' : sep)));
  }
}
