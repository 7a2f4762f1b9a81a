// Where this package stands, and what its binaries are called.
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
