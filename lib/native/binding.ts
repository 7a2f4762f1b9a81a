import { loadAddon } from './load.js';
import type { Binding } from './types.js';

export const native = loadAddon() as Binding;
