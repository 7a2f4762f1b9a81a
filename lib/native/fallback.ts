// What stands in when no addon loads: the same core, in WebAssembly.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { whyNoAddon } from './missing.js';
import { NAME, type Refusal, ROOT } from './platform.js';
import type { Binding } from './types.js';
import { wasmBinding } from './wasm/binding.js';

export { tracedFiles } from './traced.js';

const file = ROOT && join(ROOT, `${NAME}.wasm`);
/** Each subpath loads the binding, and they share one instance and one notice. */
let binding: Binding | undefined;

export function forceWasm(): Binding {
  if (!existsSync(file)) {
    throw new Error(
      `GRAPHQL_IMPORT_NATIVE_WASM is set, but ${file} is missing. In a clone, run "npm run build -- --wasm".`,
    );
  }
  binding ??= wasmBinding(readFileSync(file));
  return binding;
}

export function fallBack(refusals: Refusal[]): Binding {
  if (binding) return binding;
  const problem = whyNoAddon(refusals);
  if (!existsSync(file) || !('WebAssembly' in globalThis)) throw problem;
  binding = forceWasm();
  const notice = `${NAME} runs on WebAssembly, which is slower than its addon.`;
  const detail = `${problem.message}\nTo keep it so without this notice, set GRAPHQL_IMPORT_NATIVE_WASM=1.`;
  process.emitWarning(notice, { code: 'GRAPHQL_IMPORT_NATIVE_WASM', detail });
  return binding;
}
