// What the shared adapter settles from a host's configuration must be what the host's resolver would have answered.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { promisify } = require('node:util');
const { app, requireFresh } = require('./support.js');

const hull = (field) => `fragment Hull on Boat { ${field} }`;
const QUERY = '#import "~/parts/hull.graphql"\n{ ...Hull }';
const FILES = {
  'src/app.js': "export { default } from './q.graphql';",
  'src/q.graphql': QUERY,
  'src/parts/hull.graphql': hull('plain'),
  'other/hull.graphql': hull('other'),
  'other/parts/hull.graphql': hull('other'),
};

const fieldIn = (code) => /Hull on Boat\{(\w+)/.exec(code)?.[1];

async function pack(host, root, resolve, rule) {
  const stats = await promisify(host)({
    mode: 'none',
    context: root,
    entry: './src/app.js',
    output: { path: root, library: { type: 'commonjs2' } },
    resolve,
    module: { rules: [{ test: /\.graphql$/, loader: 'graphql-import-native/webpack', ...rule }] },
  });
  assert.equal(stats.toString('errors-only').replace(/.*compiled successfully.*/, ''), '');
  return fieldIn(requireFresh(path.join(root, 'main.js')).default.loc.source.body);
}

/** Each sends `~/parts/hull.graphql` to the folder `other`, though `~` is a plain alias for `src` too. */
const DETOURS = {
  'an earlier alias with several targets': (at) => [
    { alias: { '~/parts': [at('none'), at('other')], '~': at('src') } },
  ],
  'an earlier alias for one path': (at) => [
    { alias: { '~/parts/hull.graphql$': at('other/hull.graphql'), '~': at('src') } },
  ],
  'an earlier wildcard': (at) => [{ alias: { '~/p*/hull.graphql': at('other/p*/hull.graphql'), '~': at('src') } }],
  'an alias for the target': (at) => [{ alias: { '~': at('src'), [at('src/parts')]: at('other') } }],
  'an alias of the rule': (at) => [{ alias: { '~': at('src') } }, { resolve: { alias: { '~': at('other') } } }],
  'an alias for require': (at) => [
    { alias: { '~': at('src') }, byDependency: { commonjs: { alias: { '~': at('other') } } } },
  ],
};

/** Rspack has no wildcard within a name, and its loaders' resolver does not see a rule's settings. */
const NOT_IN_RSPACK = ['an earlier wildcard', 'an alias of the rule'];

for (const [name, host] of Object.entries({ webpack: require('webpack'), Rspack: require('@rspack/core').rspack })) {
  for (const [title, settingsOf] of Object.entries(DETOURS)) {
    test(`${name}: ${title} gives the file that the host's resolver finds`, async () => {
      const root = app(FILES);
      const settings = settingsOf((file) => path.join(root, file));
      const expected = name === 'Rspack' && NOT_IN_RSPACK.includes(title) ? 'plain' : 'other';
      assert.equal(await pack(host, root, ...settings), expected);
    });
  }

  test(`${name}: so does the browser field of package.json`, async () => {
    const manifest = JSON.stringify({ browser: { './src/parts/hull.graphql': './other/hull.graphql' } });
    const root = app({ ...FILES, 'package.json': manifest });
    assert.equal(await pack(host, root, { alias: { '~': path.join(root, 'src') } }), 'other');
  });
}

/** Twenty entries in two folders, which all import one path. */
function manyImporters() {
  const names = Array.from({ length: 20 }, (_, index) => `${'ab'[index % 2]}/q${index}.graphql`);
  const script = names.map((name, index) => `export { default as d${index} } from './${name}';`).join('\n');
  return app({ ...FILES, 'src/app.js': script, ...Object.fromEntries(names.map((name) => [`src/${name}`, QUERY])) });
}

/** Each builds with `~` as an alias and with a plugin that `redirect` serves, and gives the bundle. */
const WITH_PLUGIN = {
  async Vite(root, redirect) {
    const plugin = { name: 'redirect', enforce: 'pre', resolveId: (id) => redirect(id) ?? null };
    const [{ output }] = await (await import('vite')).build({
      root,
      configFile: false,
      logLevel: 'silent',
      plugins: [require('graphql-import-native/vite')(), plugin],
      resolve: { alias: { '~': path.join(root, 'src') } },
      build: { write: false, lib: { entry: 'src/app.js', formats: ['es'] } },
    });
    return output[0].code;
  },
  async esbuild(root, redirect) {
    const setup = (build) => build.onResolve({ filter: /hull/ }, (request) => ({ path: redirect(request.path) }));
    const { outputFiles } = await require('esbuild').build({
      absWorkingDir: root,
      entryPoints: ['src/app.js'],
      bundle: true,
      format: 'esm',
      write: false,
      alias: { '~': './src' },
      plugins: [require('graphql-import-native/esbuild')(), { name: 'redirect', setup }],
    });
    return outputFiles[0].text;
  },
  async webpack(root, redirect) {
    const apply = (resolver) =>
      resolver.getHook('resolve').tapAsync('redirect', (request, _context, done) => {
        const found = redirect(request.request);
        return found ? done(null, { ...request, path: found, request: undefined }) : done();
      });
    require('node:fs').appendFileSync(path.join(root, 'src/app.js'), "\nexport { default } from './a/q0.graphql';");
    return `Hull on Boat{${await pack(require('webpack'), root, { alias: { '~': path.join(root, 'src') }, plugins: [{ apply }] })}`;
  },
};

for (const [name, build] of Object.entries(WITH_PLUGIN)) {
  test(`${name}: a plugin can overrule an alias, and is asked once for each folder`, async () => {
    const root = manyImporters();
    let asked = 0;
    const redirect = (request) => {
      if (!/parts[\\/]hull\.graphql$/.test(request)) return undefined;
      asked++;
      return path.join(root, 'other/hull.graphql');
    };
    assert.deepEqual([fieldIn(await build(root, redirect)), asked], ['other', 2]);
  });
}
