// What a build depends on, as names in folders. Folders are watched and not files, because a file that is saved by
// renaming is a new file, and one that is missing cannot be watched.
import { basename, dirname } from 'node:path';
import { type Inputs, Outcome } from '../../core/outcome.js';
import { realPath } from '../../files/names.js';
import type { Found } from '../../project/find.js';

/** Stands for every name in a folder. */
const ANY = '';

/** A disk may report a name in another case, or with its accents apart. */
const keyOf = (name: string): string => name.normalize().toLowerCase();

export class Watched {
  /** A folder comes after its parent. */
  readonly #names = new Map<string, Set<string>>();

  get folders(): Iterable<string> {
    return this.#names.keys();
  }

  /** Every folder on the way counts by its name too, since it may be made, replaced or repointed. */
  #namesIn(folder: string): Set<string> {
    let names = this.#names.get(folder);
    if (!names) {
      this.addPath(folder);
      // Which files a search finds depends on it.
      names = new Set(['.gitignore']);
      this.#names.set(folder, names);
    }
    return names;
  }

  /** A file, a link or a folder, which need not exist. */
  addPath(path: string): void {
    if (dirname(path) !== path) this.#namesIn(dirname(path)).add(keyOf(basename(path)));
  }

  /** Folders in which any new file matters. */
  addFolders(folders: string[]): void {
    for (const folder of folders) this.#namesIn(folder).add(ANY);
  }

  /** A file that was found may be a link, and is then edited elsewhere. */
  addFound({ files, folders }: Pick<Found, 'files' | 'folders'>): void {
    this.addFolders(folders);
    for (const file of files) for (const path of [file, realPath(file)]) this.addPath(path);
  }

  addInputs({ files, missing, links, folders }: Inputs): void {
    for (const paths of [files, missing, links]) for (const path of paths) this.addPath(path);
    this.addFolders(folders);
  }

  addOutcomes(outcomes: Outcome[]): void {
    this.addInputs(Outcome.inputsOfAll(outcomes));
  }

  addAll(other: Watched): void {
    for (const [folder, names] of other.#names) for (const name of names) this.#namesIn(folder).add(name);
  }

  /** Some systems do not say which name changed. */
  has(folder: string, name: string | null): boolean {
    const names = this.#names.get(folder);
    return names !== undefined && (name === null || names.has(ANY) || names.has(keyOf(name)));
  }

  covers(other: Watched): boolean {
    return [...other.#names].every(([folder, names]) => [...names].every((name) => this.has(folder, name)));
  }
}
