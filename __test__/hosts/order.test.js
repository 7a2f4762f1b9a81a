// A host's resolver would prefer a package or its base folder. Every host must still take the files that `expand` takes.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { promisify } = require('node:util');
const { expandSync } = require('../..');
const { app, requireFresh } = require('./support.js');

const fragment = (name, field) => `fragment ${name} on T { ${field} }`;

const FILES = {
  'src/port/q.graphql': ['hull.graphql', 'kit/deck', 'ours/mast.graphql', 'mapped/sail.graphql', 'theirs/keel.graphql']
    .map((to) => `#import "${to}"\n`)
    .join(''),
  'src/port/hull.graphql': fragment('Hull', 'sibling'),
  'src/hull.graphql': fragment('Hull', 'wrong'),
  'src/port/kit/deck.gql': fragment('Deck', 'sibling'),
  'node_modules/kit/deck.graphql': fragment('Deck', 'wrong'),
  'lib/mast.graphql': fragment('Mast', 'aliased'),
  'node_modules/ours/mast.graphql': fragment('Mast', 'wrong'),
  'lib/sail.graphql': fragment('Sail', 'mapped'),
  'node_modules/mapped/sail.graphql': fragment('Sail', 'wrong'),
  'lib/keel.graphql': fragment('Keel', 'aliased'),
  'src/port/theirs/keel.graphql': fragment('Keel', 'wrong'),
  'paths.json': '{ "compilerOptions": { "paths": { "mapped/*": ["./lib/*"] } } }',
};

/** Each has `src` as a base folder and `theirs` as an alias of its own, and gives the module's text. */
const HOSTS = {
  async webpack({ root, entry, options, theirs }) {
    await promisify(require('webpack'))({
      mode: 'none',
      context: root,
      entry,
      output: { path: root, library: { type: 'commonjs2' } },
      resolve: { alias: { theirs }, modules: [path.join(root, 'src'), 'node_modules'] },
      module: { rules: [{ test: /\.graphql$/, loader: 'graphql-import-native/webpack', options }] },
    });
    return requireFresh(path.join(root, 'main.js')).loc.source.body;
  },
  jest({ root, entry, options, theirs }) {
    const config = {
      rootDir: root,
      runner: require.resolve('jest'),
      modulePaths: [path.join(root, 'src')],
      moduleNameMapper: [['^theirs/(.*)', `${theirs}/$1`]],
    };
    const source = FILES['src/port/q.graphql'];
    return require('graphql-import-native/jest').process(source, entry, { config, transformerConfig: options }).code;
  },
  async esbuild({ root, entry, options, theirs }) {
    const { outputFiles } = await require('esbuild').build({
      entryPoints: [entry],
      bundle: true,
      write: false,
      nodePaths: [path.join(root, 'src')],
      alias: { theirs },
      plugins: [require('graphql-import-native/esbuild')(options)],
    });
    return outputFiles[0].text;
  },
};

for (const [name, textOf] of Object.entries(HOSTS)) {
  test(`${name}: our options, then its aliases, then a sibling, then its other places`, async () => {
    const root = app(FILES);
    const [entry, theirs] = [path.join(root, 'src/port/q.graphql'), path.join(root, 'lib')];
    const options = { alias: { ours: theirs }, tsconfig: path.join(root, 'paths.json') };
    const fieldsIn = (text) => text.match(/\b(?:sibling|aliased|mapped|wrong)\b/g).join();
    const expected = fieldsIn(expandSync(entry, { ...options, alias: { ...options.alias, theirs } }).text);
    assert.equal(expected, 'sibling,sibling,aliased,mapped,aliased');
    assert.equal(fieldsIn(await textOf({ root, entry, options, theirs })), expected);
  });
}
