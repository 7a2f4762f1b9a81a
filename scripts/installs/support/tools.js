const { execFile, execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { scratch } = require('../../../__test__/support/scratch.js');

const root = path.join(__dirname, '../../..');
const installed = (file) => path.join(__dirname, '../node_modules', file);
const which = (name) => execFileSync('sh', ['-c', `command -v ${name}`], { encoding: 'utf8' }).trim();

/** A PATH with these commands and no others, so no Rust and no compiler. */
const bin = scratch();
for (const [name, file] of Object.entries({
  ...Object.fromEntries(['npm', 'sh', 'sed', 'dirname', 'uname'].map((name) => [name, which(name)])),
  node: process.execPath,
  node20: installed('node20/bin/node'),
  node22: installed('node22/bin/node'),
  node24: installed('node24/bin/node'),
  bun: installed('@oven/bun-linux-x64/bin/bun'),
  deno: installed('@deno/linux-x64-glibc/deno'),
  pnpm: installed('pnpm/bin/pnpm.cjs'),
  yarn: installed('@yarnpkg/cli-dist/bin/yarn.js'),
})) {
  fs.symlinkSync(file, path.join(bin, name));
}

/** The command of each major of npm, on a Node that it supports. */
const NPM = {
  10: [installed('node22/bin/node'), installed('npm10/bin/npm-cli.js')],
  11: [installed('node24/bin/node'), installed('npm11/bin/npm-cli.js')],
  12: [installed('node24/bin/node'), installed('npm12/bin/npm-cli.js')],
};

/** A new user's machine: no settings and no caches. No tool may report home or look for updates. */
const newMachine = () => ({
  PATH: bin,
  HOME: scratch(),
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  DENO_NO_UPDATE_CHECK: '1',
  YARN_ENABLE_TELEMETRY: '0',
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
});

/** This machine, without the settings that `npm run` took from the clone's .npmrc. */
const thisMachine = () =>
  Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_(legacy_peer|local_pre)/.test(name)));

const TIMEOUT_MS = 20 * 60_000;

/** Resolves to the standard output. A failure holds both outputs in its message. */
function run([command, ...args], options) {
  return new Promise((resolve, reject) => {
    const limits = { timeout: TIMEOUT_MS, maxBuffer: 64 << 20 };
    const child = execFile(command, args, { ...limits, ...options }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
    child.stdin.end();
  });
}

/** Runs `npm pack` in `folder`. Gives the tarball's path, and the paths of the files in it. */
async function pack(folder) {
  const out = scratch();
  const report = await run(['npm', 'pack', '--json', '--pack-destination', out], { cwd: folder });
  const [{ filename, files }] = JSON.parse(report);
  return { tarball: path.join(out, filename), files: files.map((file) => file.path).sort() };
}

module.exports = { installed, NPM, newMachine, pack, root, run, thisMachine };
