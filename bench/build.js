// One whole build of `app.mjs` in the working folder. Usage: node build.js HOST KIND SIDE ALIAS_AS_JSON
// SIDE is `peer`, `ours`, or `empty`: a loader that does nothing, which is the least that a build can cost.
const path = require('node:path');

const [host, kind, side, aliasAsJson] = process.argv.slice(2);
const alias = JSON.parse(aliasAsJson);
const root = process.cwd();
const out = path.join(root, 'out');
const name = `${host}-${kind}-${side}`;
const GRAPHQL = /\.(graphql|gql)$/;

function withLoader(createCompiler, diskCache) {
  const loader = { peer: 'graphql-tag/loader', ours: 'graphql-import-native/webpack', empty: `${root}/empty.js` }[side];
  if (side === 'peer') require('graphql-tag').disableFragmentWarnings();
  const compiler = createCompiler({
    mode: kind === 'production' ? 'production' : 'development',
    devtool: false,
    context: root,
    entry: './app.mjs',
    resolve: { alias },
    cache: kind === 'cached' && diskCache(path.join(root, 'cache', name)),
    output: { path: out, filename: `${name}.cjs`, library: { type: 'commonjs2' } },
    module: { rules: [{ test: GRAPHQL, loader: require.resolve(loader) }] },
  });
  compiler.run((error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString('errors-only'));
    compiler.close(() => {});
  });
}

async function vitePlugin() {
  if (side === 'ours') return require('graphql-import-native/vite')();
  if (side === 'peer') return (await import('vite-plugin-graphql-loader')).default();
  const handler = () => ({ code: 'export default 0', map: null });
  return { name: 'empty', transform: { filter: { id: GRAPHQL }, handler } };
}

/** Starts the dev server, and asks it for the entry and for each module that the entry imports, as a page does. */
async function serve(vite, config) {
  const options = { server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } };
  const server = await vite.createServer({ ...config, ...options });
  const { code } = await server.transformRequest('/app.mjs');
  const urls = [...code.matchAll(/from "([^"?]+)/g)].map(([, url]) => url);
  const modules = await Promise.all(urls.map((url) => server.transformRequest(url)));
  console.log(modules.filter((module) => module.code.includes('export')).length);
  await server.close();
}

const HOSTS = {
  webpack: () =>
    withLoader(require('webpack'), (cacheDirectory) => ({
      type: 'filesystem',
      cacheDirectory,
      buildDependencies: { config: [`${root}/empty.js`] },
    })),

  rspack: () =>
    withLoader(require('@rspack/core').rspack, (directory) => ({
      type: 'persistent',
      storage: { type: 'filesystem', directory },
      buildDependencies: [`${root}/empty.js`],
    })),

  async vite() {
    const vite = await import('vite');
    const config = { configFile: false, root, logLevel: 'silent', plugins: [await vitePlugin()], resolve: { alias } };
    if (kind === 'serve') return serve(vite, config);
    const lib = { entry: 'app.mjs', formats: ['cjs'], fileName: () => `${name}.cjs` };
    await vite.build({ ...config, build: { lib, outDir: out, emptyOutDir: false } });
  },

  esbuild() {
    const setup = (build) => build.onLoad({ filter: GRAPHQL }, () => ({ contents: 'export default 0' }));
    const plugin = side === 'ours' ? require('graphql-import-native/esbuild')() : { name: 'empty', setup };
    const output = { bundle: true, format: 'cjs', outfile: path.join(out, `${name}.cjs`) };
    return require('esbuild').build({ entryPoints: ['app.mjs'], alias, plugins: [plugin], ...output });
  },
};

HOSTS[host]();
