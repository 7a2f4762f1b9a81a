// A user's project, and what must work in it however the package got there.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { print } = require('graphql');
const { scratch, writeFiles } = require('../../../__test__/support/scratch.js');
const { pack, run } = require('./tools.js');

const template = path.join(__dirname, '../app');
const expected = fs.readFileSync(path.join(template, 'expected.graphql'), 'utf8').trimEnd();

/** The versions that the clone is tested with. */
const locked = (...names) => Object.fromEntries(names.map((name) => [name, require(`${name}/package.json`).version]));

let fragments;

/** Makes the project in a new folder, with nothing installed. `env` is what its commands run in. */
async function createApp(dependencies, env) {
  const folder = scratch();
  fs.cpSync(template, folder, { recursive: true });
  fragments ??= await pack(path.join(__dirname, '../fragments'));
  const all = { '@shop/fragments': `file:${fragments.tarball}`, ...locked('graphql'), ...dependencies };
  writeFiles(folder, { 'package.json': JSON.stringify({ name: 'app', private: true, dependencies: all }) });
  return { folder, run: (command) => run(command, { cwd: folder, env }) };
}

/** `addon` matches the path of the one binary that may be loaded, from the project's folder. Without it, none may. */
async function checkMainJob(app, runtime, addon) {
  const { texts, addons } = JSON.parse(await app.run([...runtime, 'main.mjs']));
  assert.equal(Object.keys(texts).length, 5);
  for (const [api, text] of Object.entries(texts)) assert.equal(text, expected, `${api} gave:\n${text}`);
  assert.equal(addons.length, addon ? 1 : 0);
  if (addon) assert.match(path.relative(app.folder, addons[0]), addon);
}

async function checkCommand(app, bin) {
  assert.equal(await app.run([...bin, 'expand', 'src/order.graphql']), `${expected}\n`);
}

async function checkWebpack(app, runtime) {
  await app.run([...runtime, 'build.js']);
  assert.equal(print(JSON.parse(await app.run(['node', 'dist/main.js']))), expected);
}

module.exports = { checkCommand, checkMainJob, checkWebpack, createApp, locked };
