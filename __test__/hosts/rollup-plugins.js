// Rollup and Rolldown beside the plugins that libraries really use, in the matrix.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const project = require('./project.js');
const { app, importFresh, succeed } = require('./support.js');

const BUNDLERS = {
  'Rollup 5': "import { rollup as bundle } from 'rollup';",
  'Rollup 4': "import { rollup as bundle } from 'rollup4';",
  'Rollup 3': "import { rollup as bundle } from 'rollup3';",
  Rolldown: "import { rolldown as bundle } from 'rolldown';",
};

const script = (name, head) => `${head}
  import { resolve } from 'node:path';
  import alias from '@rollup/plugin-alias';
  import { nodeResolve } from '@rollup/plugin-node-resolve';
  import graphql from 'graphql-import-native/rollup';
  import externals from 'rollup-plugin-node-externals';
  const plugins = [externals(), alias({ entries: { '~': resolve('src') } }), ${name === 'Rolldown' ? '' : 'nodeResolve(), '}graphql()];
  const built = await bundle({ input: resolve('src/app.js'), external: [/^[^./]/, /node_modules/], plugins });
  await built.write({ file: 'dist/app.mjs' });
  await built.write({ dir: 'lib', preserveModules: true, entryFileNames: '[name].mjs' });`;

for (const [name, head] of Object.entries(BUNDLERS)) {
  test(`${name} builds a library that loads, as one file and with its modules preserved`, async () => {
    const root = project.sharedProject({
      'package.json': '{ "dependencies": { "fleet": "1" }, "peerDependencies": { "graphql-import-native": "*" } }',
      'build.mjs': script(name, head),
      // Rollup 3 cannot make a namespace that has an export named __proto__.
      ...(name === 'Rollup 3' && { 'src/app.js': "export { default } from './harbour.graphql';" }),
    });
    assert.equal((await succeed(root, ['build.mjs'])).output, '');
    const bundle = path.join(root, 'dist/app.mjs');
    project.assertOneReader(bundle);
    for (const file of [bundle, path.join(root, 'lib/app.mjs')]) {
      const module = await importFresh(file);
      if (name === 'Rollup 3') assert.equal(project.fieldOf(module.default), 'flag');
      else project.assertModules(root, module);
    }
  });
}

/** Rollup leaves text to a plugin. */
const TEXT_PLUGIN = `{ name: 'text', transform: (code, _, { attributes }) =>
  attributes.type === 'text' ? 'export default ' + JSON.stringify(code) : null }`;

for (const [name, settings] of [
  ['Rollup 5', `plugins: [graphql(), ${TEXT_PLUGIN}]`],
  ['Rolldown', 'plugins: [graphql()], experimental: { importAttributes: true }'],
]) {
  test(`${name}: an import that asks for text gets it, and any other attribute gets the document`, async () => {
    const root = app({
      ...project.CHAIN,
      'src/app.js': `${project.AS_TEXT}\nexport { default } from './query.graphql' with { purpose: 'query' };`,
      'build.mjs': `${BUNDLERS[name]}
        import graphql from 'graphql-import-native/rollup';
        await (await bundle({ input: 'src/app.js', ${settings} })).write({ file: 'dist/app.mjs' });`,
    });
    await succeed(root, ['build.mjs']);
    project.assertText(await importFresh(path.join(root, 'dist/app.mjs')));
  });
}
