// Node cannot see a file's access control list or its extended attributes, so without the addon `cp` copies them.

/** Nothing, or the reason why `to` did not get the attributes of `from`. */
export function copyAttributes(from: string, to: string): string | undefined {
  // The file system of a browser has none.
  if ('webcontainer' in process.versions) return undefined;
  if (process.platform === 'win32') return 'on Windows only the native addon can copy them';
  const { spawnSync }: typeof import('node:child_process') = require('node:child_process');
  const flag = process.platform === 'linux' ? '--preserve=mode,xattr' : '-p';
  const { status, error, stderr } = spawnSync('cp', [flag, '--', from, to], { encoding: 'utf8' });
  return status === 0
    ? undefined
    : `without the native addon, cp ${flag} must copy them: ${error?.message ?? stderr.split('\n')[0]}`;
}
