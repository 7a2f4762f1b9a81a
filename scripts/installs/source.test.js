// Installs that need no release: a tarball of a built clone, and a git URL.
const fs = require('node:fs');
const path = require('node:path');
const { it } = require('node:test');
const { scratch } = require('../../__test__/support/scratch.js');
const { name } = require('../../package.json');
const { checkCommand, checkMainJob, createApp } = require('./support/app.js');
const { ADDON } = require('./support/binaries.js');
const { newMachine, pack, root, run, thisMachine } = require('./support/tools.js');

const ownAddon = new RegExp(`^node_modules/${name}/${ADDON}$`);
const install = ['npm', 'install', '--prefer-offline', '--no-audit'];

async function checkApp(app) {
  await checkMainJob(app, ['node'], ownAddon);
  await checkCommand(app, ['node_modules/.bin/gql-import']);
}

it('the tarball of a built clone works by itself', async () => {
  const { tarball } = await pack(root);
  const app = await createApp({ [name]: `file:${tarball}` }, { ...thisMachine(), PATH: newMachine().PATH });
  await app.run([...install, '--ignore-scripts']);
  await checkApp(app);
});

/** A repository whose one commit is the working tree, uncommitted edits included. */
async function snapshot() {
  const folder = scratch();
  const listed = await run(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  for (const file of listed.split('\0').filter((file) => file && fs.existsSync(path.join(root, file)))) {
    fs.cpSync(path.join(root, file), path.join(folder, file), { verbatimSymlinks: true });
  }
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgSign=false'];
  const git = (...args) => run(['git', ...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: folder });
  await git('init');
  await git('add', '--all');
  await git('commit', '--message', 'Snapshot');
  return folder;
}

/** A copy of the clone's compiled crates, so that only ours is compiled again and the clone's are left alone. */
async function warmTargetFolder() {
  const folder = scratch();
  const target = path.resolve(root, process.env.CARGO_TARGET_DIR ?? 'target');
  const built = ['release', 'x86_64-unknown-linux-gnu/release'].filter((part) =>
    fs.existsSync(path.join(target, part)),
  );
  // Cargo compares times to the nanosecond, which `fs.cp` does not keep.
  if (built.length > 0) await run(['cp', '--archive', '--parents', ...built, folder], { cwd: target });
  return folder;
}

it('a git URL builds from source', async () => {
  const env = { ...thisMachine(), CARGO_TARGET_DIR: await warmTargetFolder() };
  const app = await createApp({}, env);
  await app.run([...install, `git+file://${await snapshot()}`]);
  await checkApp(app);
});
