// The `types` option of the Vite plugin and the webpack loader, as docs/types.md shows it.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { promisify } = require('node:util');
const graphql = require('../../dist/hosts/vite/index.js');
const { change, documented, eventually, settle, succeed } = require('../hosts/support.js');
const { declarationsIn, read, SAME, tsc, tsconfig, typedApp } = require('./support.js');

const schemaWith = (length) => `scalar Size type Query { boat: Boat } type Boat { id: ID! length: ${length} }`;

const harbour = () =>
  typedApp({
    'schema.graphql': '#import * from "./api/boat.graphql"',
    'api/boat.graphql': schemaWith('Int'),
    'main.js': "export { Boats } from './src/boats.graphql';",
    'src/boats.graphql': '#import "~/hull.graphql"\nquery Boats { boat { ...Hull } }',
    'src/parts/hull.graphql': 'fragment Hull on Boat { length }',
  });

const TYPES = { schema: 'schema.graphql', scalars: { Size: 'bigint' }, typename: true };
const BOTH = ['src/boats.graphql.d.ts', 'src/parts/hull.graphql.d.ts'];
const aliasIn = (root) => ({ '~': path.join(root, 'src/parts') });

const documentsIn = (root) =>
  read(root, 'src/graphql.ts')
    .match(/(?<=^export const )\w+(?= = )/gm)
    .sort();

async function save(root, files, check) {
  await settle();
  change(root, files);
  return eventually(check);
}

/** `errors` gives the text of what the host has reported. */
async function followSaves(root, errors) {
  const holds = (pattern) => () => {
    for (const name of BOTH) assert.match(read(root, name), pattern);
  };
  await eventually(holds(/__typename: 'Boat';\s+length: number \| null/));
  await save(root, { 'api/boat.graphql': schemaWith('Size!') }, holds(/length: bigint;/));
  const misspelt = { 'src/parts/hull.graphql': 'fragment Hull on Boat { lenght }' };
  await save(root, misspelt, () => assert.match(errors(), /hull\.graphql:1:25[\s\S]*Did you mean "length"/));
  holds(/length: bigint;/)();
  await save(root, { 'src/parts/hull.graphql': 'fragment Hull on Boat { id }' }, holds(/id: string;/));
  assert.deepEqual(declarationsIn(root), BOTH);
}

const viteConfig = (root, options) => ({
  root,
  configFile: false,
  logLevel: 'silent',
  resolve: { alias: aliasIn(root) },
  plugins: [graphql({ types: TYPES, ...options })],
});

test("Vite's dev server keeps every declaration current, with no page open", async (t) => {
  const { createLogger, createServer } = await import('vite');
  const root = harbour();
  let errors = '';
  const customLogger = { ...createLogger('silent'), error: (message) => (errors += message) };
  const server = await createServer({ ...viteConfig(root), customLogger, server: { host: '127.0.0.1', port: 0 } });
  t.after(() => server.close());
  await server.listen();
  await followSaves(root, () => errors);
  const lists = (names) => () => assert.deepEqual(declarationsIn(root), names);
  await save(root, { 'src/unused.graphql': '{ boat { id } }' }, lists([...BOTH, 'src/unused.graphql.d.ts']));
  await save(root, { 'src/unused.graphql': null }, lists(BOTH));
});

test('a Vite build writes the declarations of the included files, and fails at a fault', async () => {
  const { build } = await import('vite');
  const root = harbour();
  const run = (options) => build({ ...viteConfig(root, options), build: { write: false, ssr: 'main.js' } });
  change(root, { 'other/query.graphql': '{ raft }' });
  await assert.rejects(run(), /query\.graphql:1:3: The type "Query" has no field "raft"/);
  await run({ exclude: '**/other/**' });
  await run({ types: { ...TYPES, documents: ['src'] } });
  assert.deepEqual(declarationsIn(root), BOTH);
  await assert.rejects(run({ types: { ...TYPES, documents: 'scr' } }), /no file or folder at .*scr/);
  await assert.rejects(run({ types: { schema: 'absent.graphql' } }), /options\.types\.schema: .*absent\.graphql/);
});

const webpackConfig = (root) => ({
  mode: 'development',
  context: root,
  entry: './main.js',
  output: { path: path.join(root, 'out') },
  resolve: { alias: aliasIn(root) },
  module: { rules: [{ test: /\.graphql$/, loader: 'graphql-import-native/webpack', options: { types: TYPES } }] },
});

for (const name of ['webpack', '@rspack/core']) {
  test(`${name} keeps the declarations of a module and its imports current`, async (t) => {
    const root = harbour();
    let errors = '';
    const watching = require(name)(webpackConfig(root)).watch({}, (error, stats) => {
      errors = error?.stack ?? stats.toString('errors-only');
    });
    t.after(() => new Promise((resolve) => watching.close(resolve)));
    await followSaves(root, () => errors);
  });

  test(`${name} types again when a new file joins the schema, and when the tsconfig changes`, async (t) => {
    const root = harbour();
    const config = webpackConfig(root);
    config.module.rules[0].options = { types: { ...TYPES, schema: 'api/*.graphql' } };
    const watching = require(name)(config).watch({}, () => {});
    t.after(() => new Promise((resolve) => watching.close(resolve)));
    await eventually(() => assert.deepEqual(declarationsIn(root), BOTH));
    const stricter = { 'api/more.graphql': 'extend type Boat { length: Int! }' };
    await save(root, stricter, () => assert.match(read(root, BOTH[0]), /length: number;/));
    const arbitrary = { 'tsconfig.json': tsconfig({ allowArbitraryExtensions: true }) };
    await save(root, arbitrary, () => assert.match(read(root, 'src/boats.d.graphql.ts'), /length: number;/));
  });

  test(`${name} types the modules of each compiler by its own aliases`, async () => {
    const root = harbour();
    change(root, {
      'other.js': "export { Rafts } from './src/rafts.graphql';",
      'src/rafts.graphql': '#import "~/hull.graphql"\nquery Rafts { boat { ...Hull } }',
      'spares/hull.graphql': 'fragment Hull on Boat { id }',
    });
    const other = {
      ...webpackConfig(root),
      entry: './other.js',
      resolve: { alias: { '~': path.join(root, 'spares') } },
    };
    await promisify(require(name))([webpackConfig(root), other]);
    assert.match(read(root, BOTH[0]), /length: number/);
    assert.match(read(root, 'src/rafts.graphql.d.ts'), /id: string/);
  });
}

/** No GraphQL file is in the build. `look` gives the text that the host serves for the module. */
async function followOutFile(root, look) {
  const serves = (pattern) => async () => assert.match(await look(), pattern);
  await eventually(serves(/fragment Hull on Boat\{length\}/));
  await save(root, { 'src/parts/hull.graphql': 'fragment Hull on Boat { id }' }, serves(/Hull on Boat\{id\}/));
  await save(root, { 'src/parts/new.graphql': 'query New { boat { id } }' }, serves(/query New/));
}

test("Vite's dev server keeps outFile current, and brings it back", async (t) => {
  const { createServer } = await import('vite');
  const root = harbour();
  const config = viteConfig(root, { types: { ...TYPES, outFile: 'src/graphql.ts' } });
  const server = await createServer({ ...config, server: { host: '127.0.0.1', port: 0 } });
  t.after(() => server.close());
  await server.listen();
  await followOutFile(root, async () => (await server.transformRequest('/src/graphql.ts')).code);
  await save(root, { 'src/graphql.ts': null }, () => assert.equal(documentsIn(root).length, 3));
});

for (const name of ['webpack', '@rspack/core']) {
  test(`${name} keeps outFile current through the rule for that file`, async (t) => {
    const root = harbour();
    change(root, {
      ...documented('webpack.config.js, with one module'),
      'src/graphql.ts': '',
      'main.js': "export * from './src/graphql.ts';",
      'strip.js': `module.exports = (code) =>
        require(${JSON.stringify(require.resolve('esbuild'))}).transformSync(code, { loader: 'ts' }).code;`,
    });
    const { rules } = require(path.join(root, 'webpack.config.js')).module;
    const module = { rules: [...rules, { test: /\.ts$/, loader: path.join(root, 'strip.js') }] };
    const watching = require(name)({ ...webpackConfig(root), devtool: false, module }).watch({}, () => {});
    t.after(() => new Promise((resolve) => watching.close(resolve)));
    await followOutFile(root, () => read(root, 'out/main.js'));
  });
}

test("a deleted declaration comes back in spite of webpack's cache on disk", async () => {
  const root = harbour();
  const cache = { type: 'filesystem', cacheDirectory: path.join(root, 'cache') };
  const config = JSON.stringify({ ...webpackConfig(root), cache }).replace('"test":{}', '"test":/\\.graphql$/');
  const webpack = JSON.stringify(require.resolve('webpack'));
  change(root, { 'build.js': `require(${webpack})(${config}, (error) => { if (error) throw error; });` });
  for (let run = 0; run < 2; run++) {
    await succeed(root, ['build.js']);
    assert.deepEqual(declarationsIn(root), BOTH);
    change(root, Object.fromEntries(BOTH.map((name) => [name, null])));
  }
});

test('wrong options are refused', () => {
  for (const [options, message] of [
    [{ types: true }, /options\.types must be an object/],
    [{ types: {} }, /options\.types\.schema must be a path/],
    [{ types: { ...TYPES, scalar: {} } }, /no option "scalar"/],
    [{ types: { ...TYPES, scalars: { Size: 1 } } }, /must be a string/],
    [{ types: { ...TYPES, scalars: { Size: { input: 'Date' } } } }, /or \{ input, output \}/],
    [{ types: { ...TYPES, schemaTypes: true } }, /schemaTypes needs options\.types\.outFile/],
    [{ types: { ...TYPES, outFile: 'graphql.js' } }, /outFile must be a path such as/],
    [{ types: { ...TYPES, outFile: 'a.ts', outDir: 'types' } }, /either outDir or outFile/],
    [{ types: TYPES, output: 'string' }, /the exports are text/],
  ]) {
    assert.throws(() => graphql(options), message);
  }
});

const INVALID = { 'src/parts/hull.graphql': 'fragment Hull on Boat { length(unit: "m") }' };
const UNKNOWN_ARGUMENT = /hull\.graphql:1:32: The field "length" has no argument "unit"/g;

/** Each builds with the plugin's `options`, and gives its warnings or throws its errors. */
const BUILDS = {
  async Vite(root, options) {
    const { build, createLogger } = await import('vite');
    let warnings = '';
    const customLogger = { ...createLogger('silent'), warn: (message) => (warnings += message) };
    await build({ ...viteConfig(root, options), customLogger, build: { write: false, ssr: 'main.js' } });
    return warnings;
  },
  async webpack(root, options) {
    const config = webpackConfig(root);
    Object.assign(config.module.rules[0].options, options);
    const stats = await promisify(require('webpack'))(config);
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return stats.compilation.warnings.join('\n');
  },
};

for (const [name, build] of Object.entries(BUILDS)) {
  test(`${name} warns once of what a server would refuse, and fails with strict`, async () => {
    const root = harbour();
    change(root, INVALID);
    assert.equal((await build(root)).match(UNKNOWN_ARGUMENT)?.length, 1);
    assert.deepEqual(declarationsIn(root), BOTH);
    await assert.rejects(build(root, { strict: true }), /has no argument "unit"/);
    assert.equal(await build(root, { types: { ...TYPES, ignoreRules: ['KnownArgumentNamesRule'] } }), '');
  });

  test(`${name} warns once of a scalar that would be any, and refuses an unmapped one on request`, async () => {
    const root = harbour();
    const warnings = await build(root, { types: { ...TYPES, scalars: { Size: 'Metres' } } });
    assert.equal(warnings.match(/"Size" would be any/g)?.length, 1);
    await assert.rejects(build(root, { types: { schema: TYPES.schema, strictScalars: true } }), /"Size" is not mapped/);
  });

  test(`${name} moves the declarations under outDir, where rootDirs finds them`, async () => {
    const root = harbour();
    change(root, {
      'api/boat.graphql': `${schemaWith('Unit!')} enum Unit { FOOT }`,
      'tsconfig.json': tsconfig({ rootDirs: ['.', '.types'] }),
      'src/uses.ts': `import type { BoatsQuery } from './boats.graphql';${SAME}
        same<BoatsQuery, { boat: { __typename: 'Boat'; length: 'FOOT' } | null }>(true);`,
    });
    await build(root);
    await build(root, { types: { ...TYPES, outDir: '.types' } });
    const [schemaFile, ...others] = declarationsIn(root);
    assert.match(schemaFile, /^\.types\/schema-/);
    assert.deepEqual(
      others,
      BOTH.map((file) => `.types/${file}`),
    );
    assert.deepEqual(tsc(root), []);
  });

  test(`${name} writes outFile with every document, imported or not`, async () => {
    const root = harbour();
    change(root, { 'src/rafts.graphql': 'query Rafts($unused: Int) { boat { id } }' });
    const warnings = await build(root, { types: { ...TYPES, outFile: 'src/graphql.ts' } });
    assert.equal(warnings.match(/rafts\.graphql:1:13/g)?.length, 1);
    assert.deepEqual(documentsIn(root), ['BoatsDocument', 'HullFragmentDoc', 'RaftsDocument']);
    assert.deepEqual(declarationsIn(root), []);
    await assert.rejects(build(root, { types: { ...TYPES, outFile: 'src/graphql.ts', documents: 'scr' } }), /scr/);
    assert.equal(documentsIn(root).length, 3);
  });
}
