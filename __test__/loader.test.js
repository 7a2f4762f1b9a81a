// Which binary is loaded, and what is said when there is none.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { describe, it } = require('node:test');
const { name, version } = require('../package.json');
const { platformPackages } = require('../scripts/release/stage.js');
const { scratch } = require('./support/scratch.js');

const root = path.join(__dirname, '..');
const env = { ...process.env, GRAPHQL_IMPORT_NATIVE_WASM: undefined };

/** Runs the loader of an installed package on a pretended machine. Gives what it loaded, or its error's message. */
function load({ platform, arch, libc }, files = {}) {
  const folder = scratch({ [`node_modules/${name}/package.json`]: JSON.stringify({ name, version }), ...files });
  fs.cpSync(path.join(root, 'dist/native'), path.join(folder, `node_modules/${name}/dist/native`), { recursive: true });
  const header = libc === 'glibc' ? { glibcVersionRuntime: '2.28' } : {};
  const script = `
    const { loadAddon } = require('${name}/dist/native/load.js');
    Object.defineProperties(process, { platform: { value: '${platform}' }, arch: { value: '${arch}' } });
    process.report.getReport = () => (${JSON.stringify({ header })});
    try { loadAddon() } catch (error) { error.message }`;
  return execFileSync(process.execPath, ['--print', script], { cwd: folder, env, encoding: 'utf8' }).trimEnd();
}

/** A platform package that gives its own name in place of an addon. */
const working = (id, packageVersion = version) => ({
  [`node_modules/${id}/package.json`]: JSON.stringify({ version: packageVersion }),
  [`node_modules/${id}/index.js`]: `module.exports = '${id}';`,
});

const broken = (id) => ({
  [`node_modules/${id}/package.json`]: JSON.stringify({ version, main: 'addon.node' }),
  [`node_modules/${id}/addon.node`]: 'not a library',
});

const GLIBC = { platform: 'linux', arch: 'x64', libc: 'glibc' };
const MUSL = { ...GLIBC, libc: 'musl' };

describe('the loader', () => {
  for (const { manifest } of platformPackages()) {
    it(`finds ${manifest.name} on the machines that install it, or names it`, () => {
      const machine = { platform: manifest.os[0], arch: manifest.cpu[0], libc: manifest.libc?.[0] };
      assert.equal(load(machine, working(manifest.name)), manifest.name);
      assert.deepEqual(load(machine).split('\n'), [
        `${name} has no usable binary for ${manifest.name.slice(name.length + 2)}.`,
        `The package ${manifest.name} is not installed.`,
        'Either optional dependencies were left out, or node_modules or the lock file comes from another platform.',
        'Install again on this platform, with optional dependencies: "npm install --include=optional".',
        `If that does not help, delete node_modules and the lock file first, or add ${manifest.name}@${version} to your dependencies.`,
      ]);
    });
  }

  it('tells a platform with no prebuilt binary how to build one', () => {
    const message = load({ platform: 'freebsd', arch: 'x64' });
    assert.match(
      message,
      /for freebsd-x64\.\nThere is no package @graphql-import-native\/freebsd-x64: .*\n.*"npm pack"/,
    );
    assert.match(load({ ...GLIBC, arch: 'arm' }), /There is no package @graphql-import-native\/linux-arm-gnu/);
  });

  it("passes over the other libc's binary, and does not blame it", () => {
    const gnu = broken(`@${name}/linux-x64-gnu`);
    assert.equal(load(MUSL, { ...gnu, ...working(`@${name}/linux-x64-musl`) }), `@${name}/linux-x64-musl`);
    assert.match(load(MUSL, gnu), /linux-x64-musl is not installed/);
  });

  it("gives the system's reason for a binary that does not load", () => {
    assert.match(load(GLIBC, broken(`@${name}/linux-x64-gnu`)), /does not load: .*addon\.node.*reinstall/s);
  });

  it("refuses another release's binary", () => {
    const message = load(GLIBC, working(`@${name}/linux-x64-gnu`, '0.0.1'));
    assert.equal(message.split('\n')[1], `The package @${name}/linux-x64-gnu is at 0.0.1, but ${version} is needed.`);
  });

  it('tells a bundled server to make the package external', () => {
    const message = load(GLIBC, { [`node_modules/${name}/package.json`]: JSON.stringify({ name: 'server' }) });
    assert.match(message, /has been bundled.*\nMake it external.*--external:graphql-import-native/s);
  });

  it('tells a clone to build', () => {
    assert.match(load(GLIBC, { [`node_modules/${name}/Cargo.toml`]: '' }), /has not been built\.\nRun "npm run build"/);
  });
});
