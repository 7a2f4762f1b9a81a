// Says why no addon could be loaded, and what to do. Loaded only then.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { BUNDLED } from './bundled.js';
import { NAME, ownVersion, packageFor, platformSuffixes, type Refusal, ROOT } from './platform.js';

const PREBUILT = /^(linux|darwin|win32)-(x64|arm64)\b/;
const FROM_SOURCE = `with Rust installed, run "npm install" and "npm pack" in a clone of ${NAME}, and install that tarball`;

function isMusl(): boolean {
  // Deno would ask for a permission to make the report.
  if (process.platform !== 'linux' || 'deno' in process.versions) return false;
  const report = process.report as (NodeJS.ProcessReport & { excludeNetwork?: boolean }) | undefined;
  if (!report) return false;
  // A report looks up the name of every open socket's peer, unless told not to.
  const { excludeNetwork } = report;
  report.excludeNetwork = true;
  const { header } = report.getReport() as { header?: { glibcVersionRuntime?: string } };
  report.excludeNetwork = excludeNetwork;
  return !header?.glibcVersionRuntime;
}

/** In a bundle, this code no longer lies in its package. */
function isBundled(): boolean {
  try {
    return !ROOT || JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')).name !== NAME;
  } catch {
    return true;
  }
}

function explain(suffix: string, refusal: Refusal | undefined): string[] {
  const version = ownVersion();
  const wanted = packageFor(suffix);
  const isClone = existsSync(join(ROOT, 'Cargo.toml'));
  const rebuild = 'Run "npm run build" in this clone.';
  if (refusal?.error) {
    const reinstall = `If it is damaged, reinstall ${wanted}. If this system is too old for it, build one: ${FROM_SOURCE}.`;
    return [
      `The binary is there, but does not load: ${(refusal.error as Error).message}`,
      isClone ? rebuild : reinstall,
    ];
  }
  if (isClone) return ['The addon has not been built.', rebuild];
  if (!PREBUILT.test(suffix)) {
    return [`There is no package ${wanted}: this platform has no prebuilt binary.`, `Build one: ${FROM_SOURCE}.`];
  }
  const reinstall = [
    'Install again on this platform, with optional dependencies: "npm install --include=optional".',
    `If that does not help, delete node_modules and the lock file first, or add ${wanted}@${version} to your dependencies.`,
  ];
  if (refusal) return [`The package ${wanted} is at ${refusal.version}, but ${version} is needed.`, ...reinstall];
  return [
    `The package ${wanted} is not installed.`,
    'Either optional dependencies were left out, or node_modules or the lock file comes from another platform.',
    ...reinstall,
  ];
}

export function whyNoAddon(refusals: Refusal[]): Error {
  if (isBundled()) return new Error(BUNDLED);
  const suffix = platformSuffixes(process.platform, process.arch)[isMusl() ? 1 : 0];
  // The other libc's binary is expected to fail, and its error would mislead.
  const refusal = refusals.find((candidate) => candidate.suffix === suffix);
  const lines = [`${NAME} has no usable binary for ${suffix}.`, ...explain(suffix, refusal)];
  return new Error(lines.join('\n'), refusal?.error ? { cause: refusal.error } : undefined);
}
