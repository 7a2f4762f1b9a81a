const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { parse, print } = require('graphql');
const { expandSync } = require('../..');
const { parcelRuns } = require('../support/platform.js');
const { installParcel } = require('./parcel-project.js');
const project = require('./project.js');
const { app, change, node, requireFresh, succeed } = require('./support.js');

test('@parcel/transformer-graphql runs on this package in place of graphql-import-macro', parcelRuns, async () => {
  // Parcel resolves every path itself, and needs the extension.
  const root = app({
    ...project.CHAIN,
    'src/query.graphql': '#import "./outer.graphql"\n#import "./inner.gql"\nquery Q { ...Outer ...Inner }',
    'src/outer.graphql': '#import "./inner.gql"\n#import "./query.graphql"\nfragment Outer on T { ...Inner }',
  });
  installParcel(root);
  await succeed(root, ['build.js']);
  const built = print(parse(requireFresh(path.join(root, 'dist/app.js')).default));
  // The original would repeat Inner, and never finish the cycle.
  assert.equal(built, expandSync(path.join(root, 'src/query.graphql')).text);

  change(root, { 'src/inner.gql': '\n#import Inner from "./a" and more\nfragment Inner on T { a }' });
  assert.match((await node(root, ['build.js'])).stderr, /inner\.gql:2:\d+/);
});
