// The options for newer syntax reach every command and the hosts, and nothing that they allow is lost on the way.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { parse, print } = require('graphql17');
const { check, gqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const OPTIONS = { experimentalFragmentArguments: true };
const FLAG = '--experimental-fragment-arguments';
const PAGE = 'query Page($size: Int) { boat { ...Photo(size: $size, crop: {to: [1, 2]}) owner {} } }';
const PHOTO = 'fragment Photo($size: Int = 64, $crop: Crop) on Boat { url(size: $size, crop: $crop) }';
const SDL = `directive @a @b on OBJECT extend directive @a @c directive @b on DIRECTIVE_DEFINITION
  directive @c on DIRECTIVE_DEFINITION input Crop { to: [Int] } type Query @a { boat: Boat }
  type Boat { url(size: Int, crop: Crop): String owner: Boat }`;
const FILES = {
  'src/page.graphql': `#import ./photo.graphql\n${PAGE}`,
  'src/photo.graphql': PHOTO,
  'schema.graphql': SDL,
};

const tidy = (text) => print(parse(text, OPTIONS));
const imported = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);

function required(code) {
  const module = { exports: {} };
  new Function('module', 'exports', 'require', code)(module, module.exports, require);
  return module.exports;
}

/** Each gives the document of one file. */
const HOSTS = {
  'expand --format js': async (file) =>
    (await imported(gqlImport(path.dirname(file), ['expand', file, '--format', 'js', FLAG]).stdout)).default,
  'expand --format json': (file) =>
    JSON.parse(gqlImport(path.dirname(file), ['expand', file, '--format', 'json', FLAG]).stdout),
  jest(file) {
    const { process: transform } = require('graphql-import-native/jest');
    const config = { rootDir: path.dirname(file), cwd: path.dirname(file) };
    return required(transform(fs.readFileSync(file, 'utf8'), file, { config, transformerConfig: OPTIONS }).code);
  },
  async vite(entry) {
    const plugins = [require('graphql-import-native/vite')(OPTIONS)];
    const build = { write: false, lib: { entry, formats: ['es'], fileName: 'out' } };
    const settings = { root: path.dirname(entry), configFile: false, logLevel: 'silent', plugins, build };
    const [{ output }] = await (await import('vite')).build(settings);
    return (await imported(output[0].code)).default;
  },
  async rollup(input) {
    const plugins = [require('graphql-import-native/rollup')(OPTIONS)];
    const { output } = await (await require('rollup').rollup({ input, plugins })).generate({ format: 'es' });
    return (await imported(output[0].code)).default;
  },
  async esbuild(file) {
    const plugins = [require('graphql-import-native/esbuild')(OPTIONS)];
    const built = await require('esbuild').build({
      entryPoints: [file],
      bundle: true,
      format: 'esm',
      write: false,
      plugins,
    });
    return (await imported(built.outputFiles[0].text)).default;
  },
  async webpack(entry) {
    const output = { path: scratch(), library: { type: 'commonjs2' } };
    const rules = [{ test: /\.graphql$/, loader: require.resolve('graphql-import-native/webpack'), options: OPTIONS }];
    await require('node:util').promisify(require('webpack'))({ mode: 'none', entry, output, module: { rules } });
    const exported = required(fs.readFileSync(path.join(output.path, 'main.js'), 'utf8'));
    return exported.default ?? exported;
  },
};

for (const [name, load] of Object.entries(HOSTS)) {
  test(name, async () => {
    const folder = scratch(FILES);
    assert.equal(print(await load(path.join(folder, 'src/page.graphql'))), tidy(PAGE + PHOTO));
    const labels = (document) => document.definitions.map((definition) => print(definition)).sort();
    assert.deepEqual(labels(await load(path.join(folder, 'schema.graphql'))), labels(parse(SDL)));
  });
}

test('persist keeps the arguments of a spread, and the variables that only they use', () => {
  const persist = (page, format) => {
    const folder = scratch({ ...FILES, 'src/page.graphql': `#import ./photo.graphql\n${page}` });
    return JSON.parse(gqlImport(folder, `persist src ${FLAG} --format ${format}`).stdout);
  };
  assert.deepEqual(Object.values(persist(PAGE, 'relay')), [tidy(PAGE + PHOTO)]);
  const typed = (text) => text.replace(/ ?\}$/, ' __typename }');
  const plain = 'query Page($size: Int) { boat { ...Photo(size: $size) ...Photo(size: 1) } }';
  const sent = 'query Page($size: Int) { boat { ...Photo(size: $size) ...Photo(size: 1) __typename } }';
  for (const [page, body] of [
    [plain, sent],
    [plain.replace('{ boat', '{ cart @client boat'), sent],
    [PAGE, PAGE.replace('owner {}', 'owner { __typename } __typename')],
    ['query Page { boat { owner {} ...Photo } }', 'query Page { boat { owner { __typename } ...Photo __typename } }'],
  ]) {
    assert.equal(persist(page, 'apollo').operations[0].body, tidy(body + typed(PHOTO)));
  }
});

test("check does not take a fragment's variables for undefined", () => {
  const page = '#import ./photo.graphql\nquery Page($px: Int) { boat { ...Photo(size: $px)\n  mast } }';
  const folder = scratch({ ...FILES, 'src/page.graphql': page });
  assert.deepEqual(check(folder, `src --schema schema.graphql ${FLAG}`), ['VALIDATION src/page.graphql:3:3']);
});
