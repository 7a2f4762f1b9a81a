// Installs that need no release: a tarball of a built clone, and a git URL.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { it } = require('node:test');
const { scratch } = require('../../__test__/support/scratch.js');
const { name } = require('../../package.json');
const { checkCommand, checkMainJob, createApp } = require('./support/app.js');
const { ADDON } = require('./support/binaries.js');
const { NPM, newMachine, pack, root, run, thisMachine } = require('./support/tools.js');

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

async function commitAll(folder) {
  const settings = ['user.name=test', 'user.email=test@example.invalid', 'commit.gpgSign=false'];
  const git = (...args) => run(['git', ...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: folder });
  await git('init');
  await git('add', '--all');
  await git('commit', '--message', 'Snapshot');
  return `git+file://${folder}`;
}

/** A repository whose one commit is the working tree, uncommitted edits included. */
async function snapshot() {
  const folder = scratch();
  const listed = await run(['git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'], { cwd: root });
  for (const file of listed.split('\0').filter((file) => file && fs.existsSync(path.join(root, file)))) {
    fs.cpSync(path.join(root, file), path.join(folder, file), { verbatimSymlinks: true });
  }
  return commitAll(folder);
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

/** Stands in for rustc on our own crate. Optimising it once more would take minutes and prove nothing. */
function unoptimisingCompiler() {
  const file = path.join(scratch(), 'rustc');
  fs.writeFileSync(file, '#!/bin/sh\nexec "$@" -C opt-level=0\n', { mode: 0o755 });
  return file;
}

/** The README's command for a git URL, as one major of npm runs it. */
function gitInstall(major, url) {
  const readme = fs.readFileSync(path.join(root, 'README.md'), 'utf8');
  const flags = readme.match(/^npm install .*git\+.*/m)[0].match(/--[\w=-]+/g);
  return [...NPM[major], ...install.slice(1), ...flags, url];
}

/** npm starts itself again to prepare a git package, with the `node` on the PATH. */
const withNodeOf = (major, env) => ({ ...env, PATH: `${path.dirname(NPM[major][0])}:${env.PATH}` });

it('a git URL builds from source, on npm 12', async () => {
  const cargo = { CARGO_TARGET_DIR: await warmTargetFolder(), RUSTC_WORKSPACE_WRAPPER: unoptimisingCompiler() };
  const app = await createApp({}, withNodeOf(12, { ...thisMachine(), ...cargo }));
  await app.run(gitInstall(12, await snapshot()));
  await checkApp(app);
});

for (const major of [10, 11]) {
  it(`the same command builds a git package on npm ${major}`, async () => {
    const manifest = { name: 'built', version: '1.0.0', scripts: { prepare: 'echo "module.exports = 7" > index.js' } };
    const app = await createApp({}, withNodeOf(major, thisMachine()));
    await app.run(gitInstall(major, await commitAll(scratch({ 'package.json': JSON.stringify(manifest) }))));
    assert.equal(await app.run(['node', '--print', 'String(require("built"))']), '7\n');
  });
}
