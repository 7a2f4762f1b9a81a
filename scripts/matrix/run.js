// `npm run test:matrix [-- STACK...]`: runs the packed product in pinned versions of the real hosts.
//   --only=WORD  run only the test files and drivers whose name holds WORD
//   --latest     in place of the pinned hosts, take the newest release of each
//   --lock       write the lock files of the stacks, after a change to a package.json
//
// A stack is a folder of stacks/. Its package.json pins the hosts, and says under "matrix" what runs on them:
//   tests    files in __test__/hosts
//   drivers  rows of the table of changes, from __test__/hosts/changes/drivers
//   nodes    versions from nodes/package.json to run all that on. Default: the running Node.
//   latest   the packages that --latest moves on. A stack with none is left out of such a run.
//   onDemand true if it runs only when it is named, or with --latest
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { install, installLatest, installProduct, temporary, writeLock } = require('./install.js');

const STACKS = path.join(__dirname, 'stacks');
const NODES = path.join(__dirname, 'nodes');
const TESTS = path.join(__dirname, '../../__test__/hosts');

const args = process.argv.slice(2);
const words = args.filter((arg) => !arg.startsWith('--'));
const only = args.find((arg) => arg.startsWith('--only='))?.slice('--only='.length) ?? '';
const isLatest = args.includes('--latest');
const isChosen = (name) => words.length === 0 || words.some((word) => name.startsWith(word));

const matrixOf = (name) => require(path.join(STACKS, name, 'package.json')).matrix;
const isDue = (name) => (isLatest ? matrixOf(name).latest : words.length > 0 || !matrixOf(name).onDemand);

function lazy(work) {
  let result;
  return () => (result ??= work());
}

const product = lazy(installProduct);
// Each of these packages has a command named node.
const nodes = lazy(() => install(NODES, '--no-bin-links'));

/** Projects are made inside the returned folder, from where they see the product and then the hosts. */
async function prepare(name, { latest }) {
  const source = path.join(STACKS, name);
  const [hosts, packed] = await Promise.all([isLatest ? installLatest(source, latest) : install(source), product()]);
  const folder = temporary(hosts);
  fs.cpSync(packed, folder, { recursive: true, verbatimSymlinks: true });
  return folder;
}

async function runTests(folder, version, { tests = [], drivers = [] }) {
  const rows = drivers.filter((driver) => driver.includes(only));
  const files = [...tests.filter((file) => file.includes(only)), ...(rows.length > 0 ? ['changes.test.js'] : [])];
  if (files.length === 0) return { status: 0, output: '' };
  const node = version ? path.join(await nodes(), `node_modules/node-${version}/bin/node`) : process.execPath;
  const PATH = path.dirname(node) + path.delimiter + process.env.PATH;
  const child = spawn(node, ['--test', '--test-reporter=spec', '--test-concurrency=1', ...files], {
    cwd: TESTS,
    env: { ...process.env, PATH, TMPDIR: folder, STACK: folder, DRIVERS: rows.join() },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { status, output };
}

async function runStack(name, failed) {
  const matrix = matrixOf(name);
  const folder = await prepare(name, matrix);
  for (const version of matrix.nodes ?? [undefined]) {
    const title = `${name} on Node ${version ?? process.versions.node}`;
    const { status, output } = await runTests(folder, version, matrix);
    if (output) console.log(`\n# ${title}\n${output}`);
    if (status !== 0) failed.push(title);
  }
}

async function main() {
  const chosen = fs.readdirSync(STACKS).filter(isChosen);
  const names = chosen.filter(isDue);
  if (args.includes('--lock')) {
    for (const name of chosen) await writeLock(path.join(STACKS, name));
    if (isChosen('nodes')) await writeLock(NODES);
    return;
  }
  if (names.length === 0) throw new Error(`No stack starts with ${words.join(' or ')}.`);
  if (process.platform !== 'linux' || process.arch !== 'x64') throw new Error('The matrix needs Linux x64 with glibc.');
  const build = spawnSync(process.execPath, [path.join(__dirname, '../build.js'), '--if-stale'], { stdio: 'inherit' });
  if (build.status !== 0) throw new Error('The build failed.');
  const failed = [];
  const work = async () => {
    while (names.length > 0) await runStack(names.shift(), failed);
  };
  // Much of a test is waiting for a watcher, so three at a time keep two cores busy.
  await Promise.all([work(), work(), work()]);
  if (failed.length > 0) throw new Error(`Failed: ${failed.join('; ')}`);
}

main().catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
