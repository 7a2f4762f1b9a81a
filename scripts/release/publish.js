// node scripts/release/publish.js BINARIES [flags for npm publish]
// Publishes the platform packages, then the main one. BINARIES is a folder with every addon and the WebAssembly build.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { version } = require('../../package.json');
const { stage } = require('./stage.js');

function fail(message) {
  console.error(message);
  process.exit(1);
}

const [binaries, ...flags] = process.argv.slice(2);
if (!binaries) {
  fail('A release is published from staged manifests, never by "npm publish" in a clone. See CONTRIBUTING.md.');
}
const { GITHUB_REF_TYPE: refType, GITHUB_REF_NAME: tag } = process.env;
if (refType === 'tag' && tag !== `v${version}`) {
  fail(`The tag is ${tag}, but package.json is at ${version}. Make tags with "npm version".`);
}

const out = fs.mkdtempSync(path.join(os.tmpdir(), 'gql-import-release-'));
process.on('exit', () => fs.rmSync(out, { recursive: true, force: true }));

const distTag = version.includes('-') ? 'next' : 'latest';
for (const { folder, manifest } of stage({ binaries, out })) {
  const id = `${manifest.name}@${version}`;
  const npm = (args, stdio) => spawnSync('npm', [...args, ...flags], { cwd: folder, encoding: 'utf8', stdio });
  // A version can be published only once, so a release that stopped halfway goes on from where it was.
  const known = npm(['view', id, 'version']);
  if (known.status === 0 && known.stdout.trim() === version) console.log(`${id} is already published.`);
  else if (npm(['publish', '--tag', distTag], 'inherit').status !== 0) fail(`Could not publish ${id}.`);
}
