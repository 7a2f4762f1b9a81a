// Installs the locked packages of a folder, outside the repository so that no host can find the repository's own.
const { execFile } = require('node:child_process');
const { createHash } = require('node:crypto');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { promisify } = require('node:util');

const HOME = path.join(fs.realpathSync(os.tmpdir()), 'graphql-import-native-matrix');
const FILES = ['package.json', 'package-lock.json'];
const FLAGS = ['--ignore-scripts', '--legacy-peer-deps', '--omit-lockfile-registry-resolved', '--loglevel=error'];
const QUIET = ['--no-audit', '--no-fund', '--no-update-notifier'];

const npm = (cwd, ...args) => promisify(execFile)('npm', [...args, ...FLAGS, ...QUIET], { cwd });

/** Returns the folder that holds `node_modules`. It is kept, and used again while the lock file stays the same. */
async function install(source, ...flags) {
  const lock = fs.readFileSync(path.join(source, 'package-lock.json'));
  const folder = path.join(
    HOME,
    `${path.basename(source)}-${createHash('sha256').update(lock).digest('hex').slice(0, 8)}`,
  );
  if (fs.existsSync(folder)) return folder;
  const draft = temporary(HOME);
  for (const file of FILES) fs.copyFileSync(path.join(source, file), path.join(draft, file));
  await npm(draft, 'ci', '--prefer-offline', ...flags);
  if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  return folder;
}

/** Like `install`, with the newest release of each of `names`. The folder is not kept. */
async function installLatest(source, names) {
  const folder = temporary(HOME);
  fs.copyFileSync(path.join(source, 'package.json'), path.join(folder, 'package.json'));
  await npm(folder, 'install', ...names.map((name) => `${name}@latest`));
  return folder;
}

const temporaries = [];
process.on('exit', () => {
  for (const folder of temporaries) fs.rmSync(folder, { recursive: true, force: true });
});

function temporary(parent) {
  fs.mkdirSync(parent, { recursive: true });
  temporaries.push(fs.mkdtempSync(path.join(parent, 'run-')));
  return temporaries.at(-1);
}

/** Packs this package and installs the archive. Returns the folder that holds `node_modules`. */
async function installProduct() {
  const folder = temporary(HOME);
  await npm(path.join(__dirname, '../..'), 'pack', '--pack-destination', folder);
  const [archive] = fs.readdirSync(folder);
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  await npm(folder, 'install', '--prefer-offline', `./${archive}`);
  fs.rmSync(path.join(folder, archive));
  return folder;
}

const writeLock = (source) => npm(source, 'install', '--package-lock-only', '--no-bin-links');

module.exports = { install, installLatest, installProduct, temporary, writeLock };
