// What the builds for other targets share: finding a Rust that has the target, and a place for what they compile.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const root = path.join(__dirname, '../..');
/** Holds compiled crates, Wine's files and other things that are slow to make again. */
const cache = path.resolve(root, process.env.CROSS_CACHE ?? 'target/cross');
/** Where `.ci/run` installs a Rust with every target. */
const CI_RUST = path.join(os.homedir(), '.cache/graphql-import-native-ci/rust/bin');

function fail(message) {
  console.error(message);
  process.exit(1);
}

/** Standard output is left to whatever runs afterwards. A failure ends this process. */
function run(command, args, options) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (error) fail(`Could not run ${command}: ${error.message}`);
  if (status !== 0) fail(`Failed: ${command} ${args.join(' ')}`);
}

/** What a command prints, or `undefined` if it fails or is not installed. */
function output(command, args, options) {
  const { status, stdout } = spawnSync(command, args, { cwd: root, encoding: 'utf8', maxBuffer: 1 << 28, ...options });
  return status === 0 ? stdout.trim() : undefined;
}

/** The system root of each Rust on this machine, in order of preference. */
function* toolchains() {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), CI_RUST];
  for (const folder of new Set(folders)) yield output(path.join(folder, 'rustc'), ['--print', 'sysroot']);
  for (const name of output('rustup', ['toolchain', 'list'])?.match(/^\S+/gm) ?? []) {
    yield output('rustup', ['run', name, 'rustc', '--print', 'sysroot']);
  }
}

/** Finds a Rust with `part`, which is a target or `src`, or says how to get one. */
function rustWith(part) {
  for (const sysroot of toolchains()) {
    if (!sysroot || !fs.existsSync(path.join(sysroot, 'lib/rustlib', part))) continue;
    const bin = path.join(sysroot, 'bin');
    const target = path.join(cache, 'target');
    const base = { ...process.env, PATH: `${bin}${path.delimiter}${process.env.PATH}`, CARGO_TARGET_DIR: target };
    const cargo = (args, env) => run('cargo', args, { env: { ...base, RUSTC: path.join(bin, 'rustc'), ...env } });
    return { sysroot, target, cargo };
  }
  const cure = part === 'src' ? 'component add rust-src' : `target add ${part}`;
  fail(`No Rust on this machine has ${part === 'src' ? 'rust-src' : `the target ${part}`}. Run: rustup ${cure}`);
}

/** Compiles the standard library too, for a target whose own is not installed. */
const OWN_STD = '-Zbuild-std=std,panic_unwind';

/**
 * These builds only have to be right, so they skip all that costs time. Stable Rust takes `OWN_STD` only with
 * RUSTC_BOOTSTRAP. They all set it, since a change in it compiles the macros that they share again.
 */
const UNOPTIMISED = { CARGO_PROFILE_DEV_DEBUG: 'false', CARGO_INCREMENTAL: '0', RUSTC_BOOTSTRAP: '1' };

module.exports = { cache, fail, output, OWN_STD, root, run, rustWith, UNOPTIMISED };
