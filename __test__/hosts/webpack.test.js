const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { promisify } = require('node:util');
const { parse } = require('graphql');
const project = require('./project.js');
const { app, change, documented, eventually, follow, requireFresh } = require('./support.js');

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

function resultOf(root, stats) {
  return stats.hasErrors() ? problems(stats, 'errors').join() : project.fieldOf(requireFresh(bundleOf(root)).default);
}

function describeHost(name, host) {
  async function run(root, settings) {
    const compiler = host(configFor(root, settings));
    const stats = await promisify(compiler.run.bind(compiler))();
    await promisify(compiler.close.bind(compiler))();
    return stats;
  }

  async function build(root, settings) {
    assert.deepEqual(problems(await run(root, settings), 'errors'), []);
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

    test('takes each kind of answer from a resolver, and finds a glob behind an alias', async () => {
      const imports = ['tree', 'text', 'file', 'later', './outer.graphql', '~/parts/*.gql'];
      const root = app({
        ...CONFIG,
        ...project.CHAIN,
        'src/query.graphql': `${imports.map((to) => `#import "${to}"\n`).join('')}query Q { id }`,
        'src/parts/a.gql': 'fragment A on T { id }',
        'file.graphql': 'fragment File on T { id }',
      });
      const answers = {
        tree: parse('fragment Tree on T { id }'),
        text: { path: 'text', source: 'fragment Text on T { id }' },
        file: { path: path.join(root, 'file.graphql') },
        later: Promise.resolve({ path: 'later', source: 'fragment Later on T { id }' }),
      };
      const bundle = await build(root, { options: { resolver: (_from, to) => answers[to] } });
      assert.deepEqual(project.namesIn(bundle.default), ['Q', 'Tree', 'Text', 'File', 'Later', 'Outer', 'Inner', 'A']);
      const thrown = await run(root, { options: { resolver: () => assert.fail('from the resolver') } });
      assert.match(problems(thrown, 'errors').join(), /from the resolver/);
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

    test('watch mode follows edited, new and deleted files, and recovers from errors', async (t) => {
      const root = app({ ...CONFIG, ...project.CHAIN });
      let latest;
      const compiler = host(configFor(root, { mode: 'development' }));
      const watching = compiler.watch({ aggregateTimeout: 5 }, (error, stats) => {
        latest = error?.message ?? resultOf(root, stats);
      });
      t.after(() => promisify(watching.close.bind(watching))());
      await follow(root, project.STORY, () => latest);
    });

    test('the file-system cache sees edited, new and deleted files', async () => {
      const root = app({ ...CONFIG, ...project.CHAIN });
      const directory = path.join(root, 'cache');
      const cache =
        name === 'webpack'
          ? { type: 'filesystem', cacheDirectory: directory }
          : { type: 'persistent', storage: { type: 'filesystem', directory } };
      for (const [files, expected] of project.STORY) {
        change(root, files);
        const result = resultOf(root, await run(root, { cache }));
        (typeof expected === 'string' ? assert.equal : assert.match)(result, expected);
      }
      assert.notDeepEqual(fs.readdirSync(directory), []);
    });

    if (name !== 'webpack') return;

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
      await eventually(
        () => assert.deepEqual([builds[0], builds.at(-1)], [true, false]),
        () => watching.invalidate(),
      );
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
