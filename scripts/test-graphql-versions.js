// Runs the toolkit's tests again on graphql 15 and 17. The usual run has 16.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');
const NEWER_NODE = '22.23.3';

function run(command, args, env) {
  const shell = process.platform === 'win32' && command === 'npm';
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', env, shell });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

/**
 * graphql 17 needs Node 22. The `node` package gets its binary from a package per platform, in an install script;
 * we ask for that one directly. It stays out of node_modules, where it would become the `node` of every npm script.
 */
function newerNode() {
  if (Number.parseInt(process.versions.node, 10) >= 22) return process.execPath;
  const target = `${process.platform.replace('win32', 'win')}-${process.arch}`;
  const name = target === 'darwin-arm64' ? `node-bin-${target}` : `node-${target}`;
  const prefix = path.join('target', `node-${NEWER_NODE}`);
  const binary = path.join(
    root,
    prefix,
    'node_modules',
    name,
    'bin',
    process.platform === 'win32' ? 'node.exe' : 'node',
  );
  if (!fs.existsSync(binary)) {
    run('npm', [
      'install',
      '--prefix',
      prefix,
      '--no-save',
      '--ignore-scripts',
      '--loglevel=error',
      `${name}@${NEWER_NODE}`,
    ]);
  }
  return binary;
}

for (const [major, node] of Object.entries({ 15: process.execPath, 17: newerNode() })) {
  console.log(`\ngraphql ${major}`);
  run(node, ['scripts/test.js', `toolkit${path.sep}`], { ...process.env, GRAPHQL_MAJOR: major });
}
