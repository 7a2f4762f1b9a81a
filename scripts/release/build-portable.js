// node scripts/release/build-portable.js [x64|arm64]
// Builds the addon for Linux against an old glibc, so that it loads on older distributions than this one.
// Needs cargo-zigbuild: pip install -r scripts/release/requirements.txt
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const GLIBC = '2.17';

const root = path.join(__dirname, '../..');
const arch = process.argv[2] ?? process.arch;
const target = { x64: 'x86_64-unknown-linux-gnu', arm64: 'aarch64-unknown-linux-gnu' }[arch];
if (!target) throw new Error(`The architecture must be x64 or arm64, not ${arch}.`);

const args = ['zigbuild', '--release', '--locked', '--lib', '--target', `${target}.${GLIBC}`];
execFileSync('cargo', args, { cwd: root, stdio: 'inherit' });
const built = path.resolve(root, process.env.CARGO_TARGET_DIR ?? 'target', target, 'release');
const library = path.join(built, 'libgraphql_import_native.so');

const byVersion = (a, b) => a.localeCompare(b, 'en', { numeric: true });
const needs = execFileSync('readelf', ['--version-info', library], { encoding: 'utf8' }).match(/(?<=GLIBC_)[\d.]+/g);
const newest = needs.sort(byVersion).at(-1);
if (byVersion(newest, GLIBC) > 0) throw new Error(`The addon needs glibc ${newest}, but must load with ${GLIBC}.`);

const addon = `graphql-import-native.linux-${arch}-gnu.node`;
// A process may have the old file loaded, so it is replaced and not written over.
fs.rmSync(path.join(root, addon), { force: true });
fs.copyFileSync(library, path.join(root, addon));
console.log(`${addon} needs glibc ${newest}.`);
