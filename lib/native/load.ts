import { createRequire } from 'node:module';
import { join } from 'node:path';
import { NAME, ownVersion, packageFor, platformSuffixes, type Refusal, ROOT } from './platform.js';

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
