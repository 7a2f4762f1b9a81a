const assert = require('node:assert/strict');
const { execFile, spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { pathToFileURL } = require('node:url');
const { scratch, writeFiles } = require('../support/scratch.js');

const REPOSITORY = path.join(__dirname, '../..');

/** Set by scripts/matrix: a folder that holds the packed product and every project, inside one that holds the hosts. */
const { STACK } = process.env;

const installed = (name) => path.join(STACK ? path.dirname(STACK) : REPOSITORY, 'node_modules', name);

const importInstalled = (file) => import(pathToFileURL(installed(file)));

const majorOf = (name) => Number.parseInt(require(installed(`${name}/package.json`)).version, 10);

function link(target, place) {
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.symlinkSync(target, place, 'junction');
}

/** A user's project, with this package installed. */
function app(files) {
  const root = scratch({ 'package.json': '{ "name": "app" }', ...files });
  if (!STACK) link(REPOSITORY, path.join(root, 'node_modules/graphql-import-native'));
  return root;
}

/** The code block in docs/ whose first line is a comment that names `file`, as `{ [file]: code }`. */
function documented(file) {
  const docs = path.join(REPOSITORY, 'docs');
  const pages = fs.readdirSync(docs, { recursive: true }).filter((name) => name.endsWith('.md'));
  const text = pages.map((name) => fs.readFileSync(path.join(docs, name), 'utf8')).join('\n');
  const blocks = [...text.matchAll(/^```\w+\r?\n(?:\/\/|#) (.*)\r?\n([\s\S]*?)^```/gm)];
  const found = blocks.filter(([, title]) => title === file);
  assert.equal(found.length, 1, `docs/ must have one block for ${file}`);
  return { [file.split(', ')[0]]: found[0][2] };
}

let loads = 0;

/** Runs a built file again, whatever was loaded from that path before. */
const importFresh = (file) => import(`${pathToFileURL(file)}?${loads++}`);

function requireFresh(file) {
  delete require.cache[file];
  return require(file);
}

/** Hosts must not take themselves for a part of this test run, nor call home. */
const environment = (env) => ({
  ...process.env,
  NODE_TEST_CONTEXT: undefined,
  NO_COLOR: '1',
  DO_NOT_TRACK: '1',
  NEXT_TELEMETRY_DISABLED: '1',
  ...env,
});

/** Never rejects. */
function execute(command, cwd, args, env) {
  const options = { cwd, env: environment(env), timeout: 300_000, maxBuffer: 2 ** 28 };
  return new Promise((resolve) => {
    execFile(command, args, options, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr, output: stdout + stderr });
    });
  });
}

const node = (cwd, args, env) => execute(process.execPath, cwd, args, env);

/** Runs a program until the test ends. Returns a function that gives all that it has printed so far. */
function background(t, cwd, args, { command = process.execPath, env } = {}) {
  const child = spawn(command, args, { cwd, env: environment(env) });
  const exited = once(child, 'exit');
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  t.after(() => {
    child.kill();
    return exited;
  });
  return () => output;
}

async function succeed(cwd, args, env) {
  const result = await node(cwd, args, env);
  assert.equal(result.status, 0, result.output);
  return result;
}

/** Looks until `check` stops throwing. It only waits: nothing is done a second time. */
async function eventually(check, seconds = Number(process.env.PATIENCE_SECONDS ?? 60)) {
  for (const deadline = Date.now() + seconds * 1000; ; await sleep(20)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** Most hosts show a result first, and then start to watch what it was made from. A person's next save comes later too. */
const settle = () => sleep(Number(process.env.SETTLE_MS ?? 400));

/** In one step, as `ln -sfn` does. */
function repoint(place, target) {
  const draft = path.join(scratch(), 'link');
  fs.symlinkSync(target, draft);
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.renameSync(draft, place);
}

/** `null` deletes a file, and `{ link }` makes a link to that relative path. */
function change(root, files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === null) fs.rmSync(path.join(root, name), { force: true });
    else if (typeof content.link === 'string') repoint(path.join(root, name), content.link);
    else writeFiles(root, { [name]: content });
  }
}

/** Makes each change of `story` once, and waits until `look` gives the field, or an error's text, that goes with it. */
async function follow(root, story, look) {
  for (const [files, expected] of story) {
    if (Object.keys(files).length > 0) await settle();
    change(root, files);
    await eventually(async () => (typeof expected === 'string' ? assert.equal : assert.match)(await look(), expected));
  }
}

module.exports = {
  app,
  background,
  change,
  documented,
  eventually,
  execute,
  follow,
  importFresh,
  importInstalled,
  installed,
  link,
  majorOf,
  node,
  REPOSITORY,
  requireFresh,
  STACK,
  settle,
  succeed,
};
