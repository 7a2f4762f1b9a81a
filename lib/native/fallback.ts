// What stands in when no addon loads.
import type { Refusal } from './load.js';
import { whyNoAddon } from './missing.js';

export { tracedFiles } from './traced.js';

export function fallBack(refusals: Refusal[]): unknown {
  throw whyNoAddon(refusals);
}

export function forceWasm(): unknown {
  throw new Error('No WebAssembly build is there.');
}
