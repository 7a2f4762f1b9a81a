// Installs what is missing, then builds the addon and the JavaScript.
//   --if-stale  skip each step whose result is newer than its inputs
//   --quick     build the addon without link-time optimisation, for a fast edit loop
//   --no-addon  leave the addon as it is
//   --wasm      also build the WebAssembly fallback, which needs Rust's target wasm32-unknown-unknown
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const flags = new Set(process.argv.slice(2));

/** The last change to a file, or to anything in a folder; 0 if it does not exist. */
function changedAt(name) {
  const file = path.join(root, name);
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...fs.readdirSync(file).map((child) => changedAt(path.join(name, child))));
}

const isStale = (output, inputs) => !output || changedAt(output) < Math.max(...inputs.map(changedAt));
const isDue = (output, inputs) => !flags.has('--if-stale') || isStale(output, inputs);

/** Standard output is left to whatever runs after the build. */
function run(command, args) {
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], shell });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function runTool(packageName, bin, args) {
  const folder = path.join(root, 'node_modules', packageName);
  run(process.execPath, [path.join(folder, require(path.join(folder, 'package.json')).bin[bin]), ...args]);
}

// As `prepare`, this script may be running inside an install, whose node_modules must be left alone.
const needsInstall =
  process.env.npm_lifecycle_event === 'prepare'
    ? !changedAt('node_modules/@napi-rs/cli/package.json')
    : isStale('node_modules/.package-lock.json', ['package-lock.json']);
if (needsInstall) {
  // npm hands its flags down to scripts, and these two are not meant for the build tools.
  const inherited = ['--global=false', '--dry-run=false'];
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--loglevel=error', ...inherited]);
}

const RUST = ['src', 'build.rs', 'Cargo.toml', 'Cargo.lock'];
const WASM = 'graphql-import-native.wasm';

const addon = fs.readdirSync(root).find((name) => name.endsWith('.node'));
if (!flags.has('--no-addon') && isDue(addon, RUST)) {
  if (spawnSync('cargo', ['--version']).error) {
    console.error('Building from source needs Rust, and cargo is not on the PATH. See https://rustup.rs.');
    process.exit(1);
  }
  // On Alpine for Arm, @napi-rs/cli would ask for a cross-compiler by a name that no package there has.
  process.env.CARGO_TARGET_AARCH64_UNKNOWN_LINUX_MUSL_LINKER ??= 'cc';
  const profile = flags.has('--quick') ? ['--profile', 'quick'] : ['--release'];
  runTool('@napi-rs/cli', 'napi', ['build', '--platform', '--no-js', '--dts', 'target/binding.d.ts', ...profile]);
}

if (flags.has('--wasm')) {
  if (isDue(WASM, RUST)) {
    fs.writeFileSync(path.join(root, WASM), fs.readFileSync(require('./platforms/wasm.js').compileWasm()));
  }
} else if (changedAt(WASM) && isStale(WASM, RUST)) {
  // The JavaScript could misread its replies.
  fs.rmSync(path.join(root, WASM));
  console.error(`Removed ${WASM}, which is older than the sources. "npm run build -- --wasm" builds it.`);
}

if (isDue('dist', ['lib', 'tsconfig.json', 'scripts/bundle.js'])) {
  fs.rmSync(path.join(root, 'dist'), { recursive: true, force: true });
  runTool('typescript', 'tsc', ['--noEmitOnError']);
  run(process.execPath, [path.join(__dirname, 'bundle.js')]);
}
