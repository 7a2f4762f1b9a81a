// The files that may hold GraphQL templates. src/pluck/scripts.rs knows how to read each kind.

/** Node cannot run these. */
export const COMPONENT_EXTENSIONS = ['.vue', '.svelte', '.astro', '.gjs', '.gts'];

const components = COMPONENT_EXTENSIONS.map((extension) => extension.slice(1)).join('|');

export const COMPONENT_FILE = new RegExp(`\\.(${components})$`, 'i');

export const CODE_FILE = new RegExp(`\\.([cm]?[jt]s|[jt]sx|${components})$`, 'i');

/** Declarations and tests, whose templates no app sends. */
export const UNSHIPPED_FILE = /\.(d\.[cm]?ts|(spec|test)\.([cm]?[jt]sx?|g[jt]s))$/;
