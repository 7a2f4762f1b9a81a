import { createRequire } from 'node:module';
import { isAbsolute, join } from 'node:path';

export const NAME = 'graphql-import-native';
/** Empty where a bundler has left no real `__dirname`. */
export const ROOT = typeof __dirname === 'string' && isAbsolute(__dirname) ? join(__dirname, '..', '..') : '';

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

export const packageFor = (suffix: string): string => `@${NAME}/${suffix}`;

export const ownVersion = (): string => require('../../package.json').version;

/** The addon built beside this package, else the one in the platform's package. */
function findAddon(refusals: Refusal[]): unknown {
  if (!ROOT) return;
  // A bundler that saw these requests would fail on the binary. traced.ts names the files for those that deploy them.
  const load = createRequire(join(ROOT, 'index.js'));
  const suffixes = platformSuffixes(process.platform, process.arch);
  for (const isBuiltHere of [true, false]) {
    for (const suffix of suffixes) {
      try {
        if (isBuiltHere) return load(join(ROOT, `${NAME}.${suffix}.node`));
        // The tree's flat form may change in any release, and another release's binary would be misread in silence.
        const { version } = load(`${packageFor(suffix)}/package.json`);
        if (version === ownVersion()) return load(packageFor(suffix));
        refusals.push({ suffix, version });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') refusals.push({ suffix, error });
      }
    }
  }
}

function isWasmForced(): boolean {
  try {
    return process.env.GRAPHQL_IMPORT_NATIVE_WASM === '1';
  } catch {
    // Deno, without --allow-env.
    return false;
  }
}

/** The addon, or else the same functions in WebAssembly. */
export function loadAddon(): unknown {
  const fallback = (): typeof import('./fallback.js') => require('./fallback.js');
  if (isWasmForced()) return fallback().forceWasm();
  const refusals: Refusal[] = [];
  return findAddon(refusals) ?? fallback().fallBack(refusals);
}
