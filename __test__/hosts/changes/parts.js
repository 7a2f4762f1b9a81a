// What several drivers share.

/** A program prints this before each result. */
const MARK = '=== result ===';

/** All that follows the last mark. */
const latest = (output) => () => output().split(MARK).at(-1);

/** A script that prints the documents as a result and then keeps running, like a server. */
const SERVER = `console.log(${JSON.stringify(MARK)});
  import('./src/app.js').then((module) => {
    console.log(JSON.stringify(module.default));
    setInterval(() => {}, 1e6);
  });`;

/** The configuration reads its settings from a file, since hosts drop their caches when the configuration itself changes. */
const viteFiles = ({ alias, options }, more = {}) => ({
  'settings.json': JSON.stringify({ alias, options }),
  'vite.config.mjs': `import { readFileSync } from 'node:fs';
    import graphql from 'graphql-import-native/vite';
    const { alias, options } = JSON.parse(readFileSync(new URL('settings.json', import.meta.url), 'utf8'));
    export default { plugins: [graphql(options)], resolve: { alias }, ...${JSON.stringify(more)} };`,
});

const vitestFiles = (setup) => ({
  ...viteFiles(setup, { test: { globals: true, experimental: { fsModuleCache: true } } }),
  'app.test.js': `import documents from './src/app.js';
    test('documents', () => console.log(documents.map((document) => document.loc.source.body).join()));`,
});

/** The options of a Rollup build, as source text. */
const rollupOptions = ({ alias, options }) => `{
  input: 'src/app.js',
  plugins: [
    {
      name: 'alias',
      resolveId(id) {
        const [key, folder] = Object.entries(${JSON.stringify(alias)}).find(([key]) => id.startsWith(key + '/')) ?? [];
        return key ? folder + id.slice(key.length) : null;
      },
    },
    require('graphql-import-native/rollup')(${JSON.stringify(options)}),
  ],
}`;

/** Source text that prints each result of `watcher`, which is Rollup's or Rolldown's. */
const printBuilds = (bundle) => `watcher.on('event', ({ code, error }) => {
  if (code === 'ERROR') console.log(${JSON.stringify(MARK)}, error.message);
  if (code === 'BUNDLE_END') console.log(${JSON.stringify(MARK)}, require('node:fs').readFileSync('${bundle}', 'utf8'));
});`;

module.exports = { latest, MARK, printBuilds, rollupOptions, SERVER, viteFiles, vitestFiles };
