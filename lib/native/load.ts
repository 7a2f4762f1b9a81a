import { join } from 'node:path';

const NAME = 'graphql-import-native';

/** The suffixes that a binary for this machine may have. Trying both libcs is faster than detecting one. */
function platformSuffixes(platform: string, arch: string): string[] {
  if (platform === 'linux') return [`linux-${arch}-gnu`, `linux-${arch}-musl`];
  return [platform === 'win32' ? `win32-${arch}-msvc` : `${platform}-${arch}`];
}

/** Loads the addon built beside this package, else the one in the platform's package. */
export function loadAddon(): unknown {
  const suffixes = platformSuffixes(process.platform, process.arch);
  const built = suffixes.map((suffix) => join(__dirname, '..', '..', `${NAME}.${suffix}.node`));
  const failures: unknown[] = [];
  for (const id of [...built, ...suffixes.map((suffix) => `${NAME}-${suffix}`)]) {
    try {
      return require(id);
    } catch (error) {
      failures.push(error);
    }
  }
  throw new Error(`${NAME} has no binary for ${process.platform} ${process.arch}. In a clone, run "npm run build".`, {
    cause: new AggregateError(failures),
  });
}
