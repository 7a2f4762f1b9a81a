// `npm run test:windows [-- WORD...]`: builds the addon for Windows, and runs tests on Node for Windows under Wine.
// With words, it runs every test file whose path holds one, with `--wasm` on the WebAssembly build.
// `--prepare` stops before the tests.
const { spawn, spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { fail, run } = require('./tools.js');
const { copyClone, prepare } = require('./wine/prepare.js');
const { FILES, WASM_FILES } = require('./wine/suite.js');

const TIMEOUT_MS = 10 * 60_000;
const AT_ONCE = 2;

const onWindows = (file) => `Z:${file.replaceAll('/', '\\')}`;

/** Each test file to run, and whether on WebAssembly. */
function runsFor(words, clone) {
  if (words.length === 0) return [...FILES.map((file) => [file, false]), ...WASM_FILES.map((file) => [file, true])];
  const all = fs.readdirSync(path.join(clone, '__test__'), { recursive: true }).sort();
  const chosen = all.filter((file) => file.endsWith('.test.js') && words.some((word) => file.includes(word)));
  return chosen.map((file) => [file, words.includes('--wasm')]);
}

async function main(words) {
  const { home, clone, node, addon, wineEnv } = prepare();
  if (words.includes('--prepare')) return;
  run(process.execPath, ['scripts/build.js', '--no-addon', '--if-stale', '--wasm']);
  copyClone(addon);

  // Wine has no links, so a test's project gets copies of packages. They find their own dependencies above it.
  const temporary = path.join(home, 'temporary');
  fs.rmSync(temporary, { recursive: true, force: true });
  fs.mkdirSync(temporary);
  const env = { ...process.env, ...wineEnv, NO_COLOR: '1', WINE_TEMPORARY: onWindows(temporary) };
  const preload = onWindows(path.join(clone, 'scripts/platforms/wine/preload.js'));

  const failed = [];

  /** Under Wine, Node can use a file for its output, but not a Unix pipe. */
  async function runFile([file, isWasm]) {
    const title = isWasm ? `${file} on WebAssembly` : file;
    const log = path.join(temporary, `${title.replaceAll('/', '-')}.log`);
    const stdio = [fs.openSync('/dev/null'), ...Array(2).fill(fs.openSync(log, 'a'))];
    const args = [node, '--require', preload, '--test-reporter=spec', `__test__/${file}`];
    const started = Date.now();
    const options = {
      cwd: clone,
      env: { ...env, GRAPHQL_IMPORT_NATIVE_WASM: isWasm ? '1' : '' },
      stdio,
      timeout: TIMEOUT_MS,
    };
    const [status] = await once(spawn('wine', args, options), 'exit');
    const report = fs.readFileSync(log, 'utf8');
    const count = (what) => Number(report.match(new RegExp(`^ℹ ${what} (\\d+)`, 'm'))?.[1] ?? 0);
    const isGood = status === 0 && count('pass') > 0;
    const seconds = Math.round((Date.now() - started) / 1000);
    console.log(`${isGood ? '✔' : '✖'} ${title}: ${count('pass')} passed, ${count('skipped')} skipped, ${seconds} s`);
    for (const line of isGood ? (report.match(/﹣.*/g) ?? []) : [report]) console.log(`  ${line}`);
    if (!isGood) failed.push(title);
  }

  const waiting = runsFor(words, clone);
  if (waiting.length === 0) fail(`No test file matches ${words.join(', ')}`);
  const work = async () => {
    while (waiting.length > 0) await runFile(waiting.shift());
  };
  // One server for the whole run, since each start takes seconds. It belongs to our own Wine folder.
  spawnSync('wineserver', ['--persistent=60'], { env, stdio: 'ignore' });
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  spawnSync('wineserver', ['--kill'], { env, stdio: 'ignore' });
  if (failed.length > 0) fail(`Failed under Wine: ${failed.join(', ')}`);
}

main(process.argv.slice(2));
