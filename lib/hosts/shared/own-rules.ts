// Keeps a host's resolver in its place in the one order of paths. Our `alias` and `tsconfig` options come before it,
// and so does a sibling, which a host would pass over for a package or for a file under its `baseUrl`.
import { isAbsolute } from 'node:path';
import { ask } from '../../core/jobs.js';
import type { Inputs } from '../../core/protocol.js';
import type { Options } from '../../core/types.js';
import { isForHost } from './resolve.js';

/** Whether `to` is the key of an alias, or starts with one as a whole segment. */
export const startsWithAlias = (to: string, keys: string[]): boolean =>
  keys.some((key) => `${to}/`.startsWith(`${key.replace(/\/$/, '')}/`));

export class OwnRules {
  /** All that the verdicts so far depend on. */
  readonly inputs: Inputs[] = [];

  constructor(private readonly options: Options) {}

  /** Whether the core must answer `to` before the host is asked. An alias of the host's still beats a sibling. */
  claims(from: string, to: string, isHostAlias: boolean): boolean {
    if (!isForHost(to)) return false;
    const { alias, tsconfig } = this.options;
    if (tsconfig || startsWithAlias(to.replaceAll('\\', '/'), Object.keys(alias ?? {}))) {
      const found = this.#find(from, to, { alias, tsconfig: tsconfig || false });
      // The same file without our options is a sibling or a package.
      if (found !== '' && found !== this.#find(from, to, { tsconfig: false })) return true;
    }
    return !isHostAlias && !isAbsolute(to) && this.#find(from, `./${to}`, { tsconfig: false }) !== '';
  }

  /** Notes the links and package.json files that lie on the way to `to`, for a host that does not. */
  trace(from: string, to: string): void {
    this.#find(from, to, { tsconfig: false });
  }

  /** The files that the core takes `to` for, as one string. */
  #find(from: string, to: string, settings: Options): string {
    const { files, inputs } = ask('resolve', { from, to }, [], { ...settings, root: this.options.root });
    this.inputs.push(inputs);
    return files.join('\0');
  }
}
