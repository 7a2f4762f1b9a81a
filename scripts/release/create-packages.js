// node scripts/release/create-packages.js OWNER/REPOSITORY
// npm trusts a workflow only with a package that exists. So, once, after `npm login`, this publishes an empty version
// of each package that is not there yet, and prints the commands that hand them to the workflow.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { name: mainName, license } = require('../../package.json');
const { platformPackages } = require('./stage.js');

const repository = process.argv[2];
if (!/^[\w.-]+\/[\w.-]+$/.test(repository ?? '')) {
  console.error('Name the GitHub repository that publishes: node scripts/release/create-packages.js OWNER/REPOSITORY');
  process.exit(1);
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'gql-import-placeholder-'));
process.on('exit', () => fs.rmSync(folder, { recursive: true, force: true }));
const npm = (args, stdio) => spawnSync('npm', args, { cwd: folder, stdio, shell: process.platform === 'win32' }).status;

const names = [...platformPackages().map(({ manifest }) => manifest.name), mainName];
for (const name of names) {
  if (npm(['view', name, 'name'], 'ignore') === 0) continue;
  const manifest = { name, version: '0.0.0', description: `Holds this name for ${mainName}`, license };
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(manifest));
  if (npm(['publish', '--access', 'public'], 'inherit') !== 0) {
    console.error(`Could not create ${name}. Run "npm login" as a member of the organisation ${mainName}.`);
    process.exit(1);
  }
}

console.log('\nEvery package exists. Now run these, with npm 11.15 or later:\n');
for (const name of names) {
  console.log(
    `npm trust github ${name} --repository ${repository} --file ci.yml --environment npm --allow-publish --yes`,
  );
}
