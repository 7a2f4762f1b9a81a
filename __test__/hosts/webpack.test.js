const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { promisify } = require('node:util');
const { assertHostPaths, HOST_ENDINGS, HOST_PATHS, testOptions } = require('./options.js');
const project = require('./project.js');
const { app, documented, eventually, requireFresh } = require('./support.js');

const CONFIG = documented('webpack.config.js');

function configFor(root, { options, resolve, ...rest } = {}) {
  const config = requireFresh(path.join(root, 'webpack.config.js'));
  config.module.rules[0].options = options;
  return {
    ...config,
    mode: 'none',
    context: root,
    entry: './src/app.js',
    output: { path: path.join(root, 'dist'), library: { type: 'commonjs2' } },
    resolve: { ...config.resolve, ...resolve },
    ...rest,
  };
}

const bundleOf = (root) => path.join(root, 'dist/main.js');
const problems = (stats, kind) => stats.toJson({ all: false, [kind]: true })[kind].map(({ message }) => message);

function describeHost(name, host) {
  async function run(root, settings) {
    const compiler = host(configFor(root, settings));
    const stats = await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    return stats;
  }

  async function build(root, settings) {
    const errors = problems(await run(root, settings), 'errors');
    if (errors.length > 0) assert.fail(errors.join('\n'));
    return requireFresh(bundleOf(root));
  }

  describe(name, () => {
    for (const esModule of [false, true]) {
      for (const mode of ['development', 'production']) {
        test(`gives the shared project's documents (${mode}, esModule: ${esModule})`, async () => {
          const root = project.sharedProject(CONFIG);
          const modules = await build(root, { mode, options: { esModule } });
          project.assertModules(root, modules, { isCommonJs: !esModule });
          project.assertPortable(root, bundleOf(root));
        });
      }
    }

    test('require gives the document, with itself as default and its names as properties', async () => {
      const root = project.sharedProject({ ...CONFIG, 'src/app.js': "module.exports = require('./harbour.graphql');" });
      const document = await build(root);
      assert.equal(document.default, document);
      assert.deepEqual(Object.keys(document), ['kind', 'definitions', 'loc', 'Harbour', 'Berth']);
    });

    test('shakes unused exports out of an ES module', async () => {
      const root = app({ ...CONFIG, ...project.SHAKEN });
      await build(root, { mode: 'production', options: { esModule: true } });
      project.assertShaken(fs.readFileSync(bundleOf(root), 'utf8'));
    });

    test('output: "string" gives minified text', async () => {
      const root = app({ ...CONFIG, ...project.CHAIN });
      for (const esModule of [false, true]) {
        const bundle = await build(root, { options: { output: 'string', esModule } });
        assert.equal(bundle.default, 'query Q{...Outer}fragment Outer on T{...Inner}fragment Inner on T{first}');
      }
    });

    test('asks resolve.modules for GraphQL files only, then falls back to a sibling', async () => {
      const root = app({
        ...CONFIG,
        ...project.CHAIN,
        'src/query.graphql': '#import "User"\n#import "outer.graphql"\nquery Q { ...User ...Outer }',
        'shared #1/User.js': '',
        'shared #1/User.gql': 'fragment User on T { id }',
      });
      const bundle = await build(root, { resolve: { modules: [path.join(root, 'shared #1'), 'node_modules'] } });
      assert.deepEqual(project.namesIn(bundle.default), ['Q', 'User', 'Outer', 'Inner']);
    });

    test('reports a warning as its own, and a wrong option as an error', async () => {
      const root = app({ ...CONFIG, ...project.UNDEFINED_SPREAD });
      assert.match(problems(await run(root), 'warnings').join(), /inner\.gql:2:\d+[\s\S]*Nowhere/);
      assert.match(problems(await run(root, { options: { output: 'ast' } }), 'errors').join(), /options\.output must/);
    });

    test('warns once of an option that it does not know', async () => {
      const root = app({
        ...CONFIG,
        ...project.CHAIN,
        'src/app.js': "import './query.graphql'; import './inner.gql';",
      });
      const warnings = problems(await run(root, { options: { noDescription: true } }), 'warnings');
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], /does not know the option "noDescription"/);
    });

    test('a path without an ending follows resolve.extensions, and never means a script', async () => {
      const root = app({
        ...CONFIG,
        ...project.CHAIN,
        'src/inner.js': '',
        'src/inner.web.graphql': 'fragment Inner on T { web }',
      });
      const fieldWith = async (...extensions) =>
        project.fieldOf((await build(root, { resolve: { extensions } })).default);
      assert.equal(await fieldWith('.js', '.web.graphql', '.gql'), 'web');
      assert.equal(await fieldWith('.js', '.graphqls'), 'first');
    });

    test('every option and each kind of answer from a resolver give what expand gives', (t) =>
      testOptions(
        t,
        async (root) => (await build(root, { options: requireFresh(path.join(root, 'options.cjs')) })).default,
        { files: CONFIG },
      ));

    test('finds a glob, an index file and its own endings behind an alias', async () => {
      const root = app({ ...CONFIG, ...HOST_PATHS });
      assertHostPaths((await build(root, { resolve: { extensions: HOST_ENDINGS } })).default);
    });

    test('an import that asks for text gets it', async () => {
      project.assertText(await build(app({ ...CONFIG, ...project.TEXT_APP })));
    });

    test('returns its code to a loader that calls it', async () => {
      const root = app({
        ...CONFIG,
        ...project.CHAIN,
        'src/outer.graphql': '#import "./inner.gql"\nfragment Outer on T { ...Inner }',
        'wrapper.js': `module.exports = function (source) {
          return require('graphql-import-native/webpack').call(this, source) + 'doc.wrapped = true;';
        };`,
      });
      const bundle = await build(root, {
        module: { rules: [{ test: /\.graphql$/, loader: path.join(root, 'wrapper.js') }] },
      });
      assert.deepEqual([project.fieldOf(bundle.default), bundle.default.wrapped], ['first', true]);
    });

    if (name !== 'webpack') return;

    test('parses only the modules that have a dependency or an export to find', async () => {
      const root = app({ ...CONFIG, ...project.CHAIN });
      const isParsed = async (settings) => {
        const { modules } = (await run(root, settings)).compilation;
        return [...modules].find(({ resource }) => resource?.endsWith('query.graphql')).buildInfo.parsed;
      };
      assert.equal(await isParsed(), false);
      assert.equal(await isParsed({ options: { esModule: true } }), true);
      assert.equal(await isParsed({ target: ['web', 'es5'] }), true);
    });

    test('with a cache on disk, a watcher still keeps the modules behind an alias', async (t) => {
      const root = app({ ...CONFIG, ...project.CHAIN, 'src/query.graphql': '#import "~/inner.gql"\n{ ...Inner }' });
      for (const file of fs.readdirSync(root, { recursive: true }).filter((file) => file.startsWith('src'))) {
        fs.utimesSync(path.join(root, file), 1e9, 1e9);
      }
      const builds = [];
      const compiler = host(
        configFor(root, { cache: { type: 'filesystem', cacheDirectory: path.join(root, 'cache') } }),
      );
      const watching = compiler.watch({}, (_, { compilation }) => {
        const module = [...compilation.modules].find(({ resource }) => resource?.endsWith('query.graphql'));
        builds.push(compilation.builtModules.has(module));
      });
      t.after(() => promisify(watching.close.bind(watching))());
      for (const count of [1, 2, 3]) {
        await eventually(() => assert.ok(builds.length >= count));
        watching.invalidate();
      }
      assert.deepEqual([builds[0], builds.at(-1)], [true, false]);
    });

    test('uses resolve.plugins', async () => {
      const root = app({ ...CONFIG, ...project.CHAIN, 'src/query.graphql': '#import "by-plugin"\n{ ...Inner }' });
      const apply = (resolver) =>
        resolver.getHook('resolve').tapAsync('test', (request, _context, done) => {
          if (request.request !== 'by-plugin') return done();
          done(null, { ...request, path: path.join(root, 'src/inner.gql'), request: undefined });
        });
      assert.equal(project.fieldOf((await build(root, { resolve: { plugins: [{ apply }] } })).default), 'first');
    });
  });
}

describeHost('webpack', require('webpack'));
describeHost('Rspack', require('@rspack/core').rspack);
