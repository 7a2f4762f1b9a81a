const assert = require('node:assert/strict');
const { execFile } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { setTimeout: sleep } = require('node:timers/promises');
const { pathToFileURL } = require('node:url');
const { scratch, writeFiles } = require('../support/scratch.js');

const REPOSITORY = path.join(__dirname, '../..');

const installed = (name) => path.join(REPOSITORY, 'node_modules', name);

function link(target, place) {
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.symlinkSync(target, place, 'junction');
}

/** A user's project, with this package installed. */
function app(files) {
  const root = scratch({ 'package.json': '{ "name": "app" }', ...files });
  link(REPOSITORY, path.join(root, 'node_modules/graphql-import-native'));
  return root;
}

/** The code block of docs/hosts.md whose first line is a comment that names `file`, as `{ [file]: code }`. */
function documented(file) {
  const page = fs.readFileSync(path.join(REPOSITORY, 'docs/hosts.md'), 'utf8');
  const blocks = [...page.matchAll(/^```\w+\r?\n(?:\/\/|#) (.*)\r?\n([\s\S]*?)^```/gm)];
  const block = blocks.find(([, name]) => name === file);
  assert.ok(block, `docs/hosts.md has no block for ${file}`);
  return { [file]: block[2] };
}

let loads = 0;

/** Runs a built file again, whatever was loaded from that path before. */
const importFresh = (file) => import(`${pathToFileURL(file)}?${loads++}`);

function requireFresh(file) {
  delete require.cache[file];
  return require(file);
}

/** Node, outside the test runner. Never rejects. */
function node(cwd, args, env = {}) {
  const options = {
    cwd,
    env: { ...process.env, NODE_TEST_CONTEXT: undefined, NO_COLOR: '1', ...env },
    timeout: 120_000,
  };
  return new Promise((resolve) => {
    execFile(process.execPath, args, options, (error, stdout, stderr) => {
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr, output: stdout + stderr });
    });
  });
}

async function succeed(cwd, args, env) {
  const result = await node(cwd, args, env);
  assert.equal(result.status, 0, result.output);
  return result;
}

/** Tries `check` until it stops throwing. `nudge` is called about once a second meanwhile. */
async function eventually(check, nudge) {
  const deadline = Date.now() + 60_000;
  for (let attempt = 1; ; attempt++) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      if (attempt % 50 === 0) nudge?.();
      await sleep(20);
    }
  }
}

function change(root, files) {
  for (const [name, content] of Object.entries(files)) {
    if (content === null) fs.rmSync(path.join(root, name), { force: true });
    else writeFiles(root, { [name]: content });
  }
}

/**
 * Makes each change of `story` and waits until `look` gives the field, or an error's text, that goes with it.
 * A watcher does not say when it has started on a file, so a change that brings no result is saved again.
 */
async function follow(root, story, look) {
  for (const [files, expected] of story) {
    change(root, files);
    const check = async () => (typeof expected === 'string' ? assert.equal : assert.match)(await look(), expected);
    await eventually(check, () => change(root, files));
  }
}

module.exports = {
  app,
  change,
  documented,
  eventually,
  follow,
  importFresh,
  installed,
  link,
  node,
  REPOSITORY,
  requireFresh,
  succeed,
};
