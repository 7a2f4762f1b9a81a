// What the package resolver learns from the operating system, and so cannot in WebAssembly.
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { basename, delimiter, dirname, isAbsolute, join } from 'node:path';
import { fileURLToPath } from 'node:url';

type PnpApi = { resolveToUnqualified(request: string, issuer: string, options: object): string | null };

export const globalFolders = (): string[] => (process.env.NODE_PATH ?? '').split(delimiter).filter(isAbsolute);

/** The folder and the request that lead to the same file without Yarn's table, or without a URL. */
export function redirect(folder: string, request: string): [folder: string, request: string] | undefined {
  try {
    if (request.startsWith('file:')) {
      const path = fileURLToPath(request);
      return [dirname(path), `./${basename(path)}`];
    }
    const issuer = join(folder, '/');
    const yarn = (Module as { findPnpApi?(from: string): PnpApi | null }).findPnpApi?.(issuer);
    const name = request.match(/^(@[^/]+\/)?[^./#][^/]*/)?.[0];
    const home = name && yarn?.resolveToUnqualified(name, issuer, { considerBuiltins: false });
    if (!home) return;
    // A package may ask for its own exports by its own name.
    const manifest = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
    return [
      join(home, '.').replace(/[\\/]$/, ''),
      (manifest.exports ? manifest.name : '.') + request.slice(name.length),
    ];
  } catch {
    // No such package. The resolver finds none either, and says so.
  }
}
