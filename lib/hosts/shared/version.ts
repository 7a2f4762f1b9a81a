/** Whether `version`, such as `4.40.1`, is `needed` or later. */
export function isAtLeast(version: string, needed: string): boolean {
  const have = version.split('.').map((part) => Number.parseInt(part, 10));
  const differences = needed.split('.').map((part, i) => (have[i] || 0) - Number(part));
  return (differences.find((difference) => difference !== 0) ?? 0) >= 0;
}

export const tooOld = (subpath: string, host: string, needed: string): Error =>
  new Error(`graphql-import-native/${subpath} needs ${host} ${needed} or later.`);
