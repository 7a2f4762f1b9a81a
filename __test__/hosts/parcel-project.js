// package.json pins @lezer/lr for these tests: with 1.4.14, Parcel 2.16 fails on "Undefined dialect json".
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { change, documented, installed, link, REPOSITORY } = require('./support.js');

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

module.exports = { installParcel };
