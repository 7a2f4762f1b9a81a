// `npm run test:installs [-- FILTER]`: installs the package in every way that users do, and uses it there.
// `--prepare` only installs the tools.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

if (process.platform !== 'linux' || process.arch !== 'x64') {
  console.error('These tests use runtimes built for Linux x64 with glibc.');
  process.exit(1);
}

function run(command, args) {
  const { status } = spawnSync(command, args, { cwd: __dirname, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const changedAt = (name) => fs.statSync(path.join(__dirname, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (changedAt('node_modules/.package-lock.json') < changedAt('package-lock.json')) {
  run('npm', ['ci', '--include=dev', '--loglevel=error']);
}
if (process.argv.includes('--prepare')) process.exit();
run(process.execPath, ['../build.js', '--if-stale', '--wasm']);

const filter = process.argv[2] ?? '';
const files = fs.readdirSync(__dirname).filter((file) => file.endsWith('.test.js') && file.includes(filter));
if (files.length === 0) throw new Error(`No test file matches ${filter}`);
run(process.execPath, ['--test', '--test-reporter=spec', '--test-concurrency=2', ...files]);
