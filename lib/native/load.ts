import { join } from 'node:path';

export const NAME = 'graphql-import-native';
export const ROOT = join(__dirname, '..', '..');

/** A binary that is there, but cannot be used. */
export interface Refusal {
  suffix: string;
  /** The version of its package, if that is not ours. */
  version?: string;
  error?: unknown;
}

/** The suffixes that a binary for this machine may have. Trying both libcs is faster than detecting one. */
export function platformSuffixes(platform: string, arch: string): string[] {
  if (platform === 'linux') return [`linux-${arch}-gnu`, `linux-${arch}-musl`];
  return [platform === 'win32' ? `win32-${arch}-msvc` : `${platform}-${arch}`];
}

/** Loads the addon built beside this package, else the one in the platform's package. */
export function loadAddon(): unknown {
  const suffixes = platformSuffixes(process.platform, process.arch);
  const refusals: Refusal[] = [];
  for (const isBuiltHere of [true, false]) {
    for (const suffix of suffixes) {
      try {
        if (isBuiltHere) return require(join(ROOT, `${NAME}.${suffix}.node`));
        // The tree's flat form may change in any release, and another release's binary would be misread in silence.
        const { version } = require(`${NAME}-${suffix}/package.json`);
        if (version === require(join(ROOT, 'package.json')).version) return require(`${NAME}-${suffix}`);
        refusals.push({ suffix, version });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') refusals.push({ suffix, error });
      }
    }
  }
  throw (require('./missing.js') as typeof import('./missing.js')).noBinaryError(refusals);
}
