// The dev server of Vite 8 with `experimental.bundledDev`, in the matrix.
const { test } = require('node:test');
const { requireIn } = require('./options.js');
const { CHAIN } = require('./project.js');
const { app, follow } = require('./support.js');
const { serve } = require('./vite-server.js');

test('a bundling dev server builds a document again when a fragment is edited or overtaken', async (t) => {
  const root = app({ ...CHAIN, 'index.html': '<script type="module" src="/src/app.js"></script>' });
  // Only a connected page is sent the update, so the test looks at what is built.
  let latest = '';
  const transform = (code, id) => {
    if (id.endsWith('query.graphql')) latest = code;
  };
  const plugins = [requireIn(root, 'graphql-import-native/vite')(), { name: 'spy', transform }];
  await serve(t, root, { plugins, experimental: { bundledDev: true } });
  const story = [
    [{}, /first/],
    [{ 'src/inner.gql': 'fragment Inner on T { edited }' }, /edited/],
    [{ 'src/inner.graphql': 'fragment Inner on T { preferred }' }, /preferred/],
  ];
  await follow(root, story, () => latest);
});
