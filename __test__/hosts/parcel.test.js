// package.json pins @lezer/lr for this test: with 1.4.14, Parcel 2.16 fails on "Undefined dialect json".
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { parse, print } = require('graphql');
const { expandSync } = require('../..');
const { parcelRuns } = require('../support/platform.js');
const project = require('./project.js');
const { app, change, documented, installed, link, node, REPOSITORY, requireFresh, succeed } = require('./support.js');

const BUILD = `const { Parcel } = require(${JSON.stringify(installed('@parcel/core'))});
  new Parcel({ entries: 'src/app.js', defaultConfig: '@parcel/config-default', mode: 'production' }).run().catch((error) => {
    console.error(error.diagnostics?.map(({ message }) => message).join() ?? error);
    process.exitCode = 1;
  });`;

/** Lays out node_modules as a package manager does for the documented override. */
function installParcel(root) {
  const { overrides } = JSON.parse(documented('package.json')['package.json']);
  const [[replaced, replacement]] = Object.entries(overrides);
  assert.ok(replacement.startsWith(`npm:${require('../../package.json').name}@`));
  const place = (name) => path.join(root, 'node_modules', name);
  link(REPOSITORY, place(replaced));
  fs.cpSync(installed('@parcel/transformer-graphql'), place('@parcel/transformer-graphql'), { recursive: true });
  for (const name of ['@parcel/plugin', '@parcel/config-default']) link(installed(name), place(name));
  change(root, {
    'build.js': BUILD,
    'package-lock.json': '{}',
    '.parcelrc': JSON.stringify({
      extends: '@parcel/config-default',
      transformers: { '*.{graphql,gql}': ['@parcel/transformer-graphql'] },
    }),
    'package.json': JSON.stringify({ main: 'dist/app.js' }),
  });
}

test('@parcel/transformer-graphql runs on this package in place of graphql-import-macro', parcelRuns, async () => {
  // Parcel resolves every path itself, and needs the extension.
  const root = app({
    ...project.CHAIN,
    'src/query.graphql': '#import "./outer.graphql"\n#import "./inner.gql"\nquery Q { ...Outer ...Inner }',
    'src/outer.graphql': '#import "./inner.gql"\n#import "./query.graphql"\nfragment Outer on T { ...Inner }',
  });
  installParcel(root);
  const built = async () => {
    await succeed(root, ['build.js']);
    return print(parse(requireFresh(path.join(root, 'dist/app.js')).default));
  };
  // The original would repeat Inner, and never finish the cycle.
  assert.equal(await built(), expandSync(path.join(root, 'src/query.graphql')).text);

  change(root, { 'src/inner.gql': 'fragment Inner on T { edited }' });
  assert.match(await built(), /edited/);

  change(root, { 'src/inner.gql': '\n#import Inner from "./a" and more\nfragment Inner on T { a }' });
  assert.match((await node(root, ['build.js'])).stderr, /inner\.gql:2:\d+/);
});
