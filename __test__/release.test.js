// Staging a release. `npm run test:installs` publishes and installs one.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { describe, it } = require('node:test');
const clone = require('../package.json');
const { binaryNames, platformPackages, stage, WASM } = require('../scripts/release/stage.js');
const { scratch } = require('./support/scratch.js');

const root = path.join(__dirname, '..');
const manifests = platformPackages().map(({ manifest }) => manifest);
const binariesOf = (names) => scratch(Object.fromEntries(names.map((name) => [name, 'placeholder'])));

function publish(args, env) {
  const options = { cwd: root, env: { ...process.env, ...env }, encoding: 'utf8' };
  return spawnSync(process.execPath, ['scripts/release/publish.js', ...args], options);
}

describe('a release', () => {
  it('has a package at its version, and a workflow job, for each target', () => {
    assert.deepEqual(
      manifests.map(({ version }) => version),
      clone.napi.targets.map(() => clone.version),
    );
    const workflow = fs.readFileSync(path.join(root, '.github/workflows/ci.yml'), 'utf8');
    const built = workflow.match(/(?<=\{ platform: )[\w-]+/g).map((platform) => `@${clone.name}/${platform}`);
    assert.deepEqual(built.sort(), manifests.map(({ name }) => name).sort());
  });

  it("has each test tool's binary for each of the workflow's machines, or skips that tool there", () => {
    const { packages } = require('../package-lock.json');
    const gaps = [];
    for (const [place, { optionalDependencies = {} }] of Object.entries(packages)) {
      const binaries = Object.keys(optionalDependencies)
        .map((name) => packages[`${place}/node_modules/${name}`] ?? packages[`node_modules/${name}`])
        .filter((binary) => binary?.cpu);
      if (binaries.length < 2) continue;
      for (const { os, cpu, libc } of manifests) {
        const fits = (binary) =>
          binary.os?.includes(os[0]) &&
          binary.cpu.includes(cpu[0]) &&
          (!libc || !binary.libc || binary.libc.includes(libc[0]));
        if (!binaries.some(fits)) gaps.push(`${place.replace('node_modules/', '')} ${os}-${cpu}`);
      }
    }
    // All three are Parcel's, whose tests ask `parcelRuns`.
    assert.deepEqual(gaps, ['@parcel/rust win32-arm64', 'lmdb win32-arm64', 'msgpackr-extract win32-arm64']);
  });

  it('pins the platform packages in the main one, which comes last and runs no script', () => {
    const { manifest } = stage({ binaries: binariesOf(binaryNames()), out: scratch(), env: {} }).at(-1);
    assert.deepEqual(manifest.optionalDependencies, Object.fromEntries(manifests.map((m) => [m.name, clone.version])));
    assert.deepEqual([manifest.name, manifest.scripts, clone.optionalDependencies], [clone.name, undefined, undefined]);
  });

  it("names the workflow's repository in every package", () => {
    const env = { GITHUB_SERVER_URL: 'https://example.com', GITHUB_REPOSITORY: 'owner/name' };
    for (const { folder } of stage({ binaries: binariesOf(binaryNames()), out: scratch(), env })) {
      assert.equal(require(path.join(folder, 'package.json')).repository.url, 'git+https://example.com/owner/name.git');
    }
  });

  it('is refused when a binary is missing', () => {
    const binaries = binariesOf(binaryNames().slice(1, -1));
    assert.throws(() => stage({ binaries, out: scratch() }), new RegExp(`lacks ${manifests[0].main}, ${WASM}\\.$`));
  });

  it('is refused under the tag of another version, and straight from a clone', () => {
    const mistagged = publish([scratch()], { GITHUB_REF_TYPE: 'tag', GITHUB_REF_NAME: 'v0.0.0' });
    assert.match(mistagged.stderr, /The tag is v0\.0\.0, but package\.json is at/);
    const direct = publish([]);
    assert.match(direct.stderr, /never by "npm publish" in a clone/);
    assert.deepEqual([mistagged.status, direct.status], [1, 1]);
  });
});
