// Lays out the packages of a release. The main one gets its platform packages only here, because a clone that
// listed them could not be installed before they were published.
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '../..');
const readManifest = (folder) => JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));

/** The folders in npm/, each with its manifest. `manifest.main` is the name of its binary. */
function platformPackages() {
  return fs
    .readdirSync(path.join(root, 'npm'), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => path.join(root, 'npm', name))
    .map((folder) => ({ folder, manifest: readManifest(folder) }));
}

const WASM = 'graphql-import-native.wasm';

/** What a release needs beside the JavaScript: every addon, and the WebAssembly build. */
const binaryNames = () => [...platformPackages().map(({ manifest }) => manifest.main), WASM];

/** Provenance needs each manifest to name the repository that the workflow runs in. */
function repositoryOf({ GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: name }) {
  return server && name ? { repository: { type: 'git', url: `git+${server}/${name}.git` } } : {};
}

function writePackage(out, manifest, files) {
  const folder = path.join(out, manifest.name);
  for (const [name, from] of Object.entries(files)) fs.cpSync(from, path.join(folder, name), { recursive: true });
  fs.copyFileSync(path.join(root, 'LICENSE'), path.join(folder, 'LICENSE'));
  fs.writeFileSync(path.join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
  return { folder, manifest };
}

/**
 * Writes every package into the empty folder `out`, taking the binaries from the folder `binaries`.
 * Returns them in the order to publish: the main one last, so that nobody can install it without its binary.
 */
function stage({ binaries, out, env = process.env }) {
  const { scripts, devDependencies, napi, ...main } = readManifest(root);
  const platforms = platformPackages();
  const absent = binaryNames().filter(
    (name) => !fs.statSync(path.join(binaries, name), { throwIfNoEntry: false })?.size,
  );
  if (absent.length > 0) throw new Error(`A release needs every binary, and ${binaries} lacks ${absent.join(', ')}.`);

  const shared = { version: main.version, ...repositoryOf(env) };
  const staged = platforms.map(({ folder, manifest }) =>
    writePackage(
      out,
      { ...manifest, ...shared },
      { 'README.md': path.join(folder, 'README.md'), [manifest.main]: path.join(binaries, manifest.main) },
    ),
  );

  const files = main.files.filter((name) => !name.startsWith('*'));
  const optionalDependencies = {
    ...main.optionalDependencies,
    ...Object.fromEntries(platforms.map(({ manifest }) => [manifest.name, main.version])),
  };
  const readme = fs.readdirSync(root).filter((name) => name === 'README.md');
  const sources = Object.fromEntries([...files, ...readme].map((name) => [name, path.join(root, name)]));
  const manifest = { ...main, ...shared, files: [...files, WASM], optionalDependencies };
  return [...staged, writePackage(out, manifest, { ...sources, [WASM]: path.join(binaries, WASM) })];
}

module.exports = { binaryNames, platformPackages, stage, WASM };
