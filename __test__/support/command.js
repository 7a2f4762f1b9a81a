// Runs the real `gql-import`.
const { spawn, spawnSync } = require('node:child_process');
const path = require('node:path');
const { bin } = require('../../package.json');
const { scratch } = require('./scratch.js');

const executable = path.join(__dirname, '../..', bin['gql-import']);
const environment = (extra) => ({ ...process.env, GITHUB_WORKSPACE: '', NO_COLOR: '', ...extra });

/** `args` is a list, or words between spaces. Gives `{ status, stdout, stderr }`. */
function gqlImport(cwd, args, { input, env } = {}) {
  const words = Array.isArray(args) ? args : args.split(' ');
  const options = { cwd, input, env: environment(env), encoding: 'utf8', maxBuffer: 1 << 28 };
  const { status, stdout, stderr } = spawnSync(process.execPath, [executable, ...words], options);
  return { status, stdout, stderr };
}

const startGqlImport = (cwd, args) =>
  spawn(process.execPath, [executable, ...args.split(' ')], { cwd, env: environment() });

const findingsIn = (cwd, args = '.') => JSON.parse(gqlImport(cwd, `check ${args} --format json`).stdout);

/** What `check` finds, each as "CODE file:line:column". */
function check(cwd, args) {
  const name = (file) => path.relative(cwd, file).replaceAll(path.sep, '/');
  return findingsIn(cwd, args).map(({ code, file, line, column }) => `${code} ${name(file)}:${line}:${column}`);
}

/** Options under which no folder called `locked` can be listed. No mode keeps root out, so Node is made to refuse. */
function withLockedFolders() {
  const refuse = `const fs = require('fs'), list = fs.readdirSync;
    fs.readdirSync = (at, ...more) => {
      if (at.endsWith('locked')) throw Object.assign(new Error('EACCES: permission denied'), { code: 'EACCES' });
      return list(at, ...more);
    };`;
  return { env: { NODE_OPTIONS: `--require ${path.join(scratch({ 'refuse.js': refuse }), 'refuse.js')}` } };
}

module.exports = { check, environment, executable, findingsIn, gqlImport, startGqlImport, withLockedFolders };
