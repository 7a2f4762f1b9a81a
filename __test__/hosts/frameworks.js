// The snippets of docs/hosts/frameworks.md, each in a real build. `npm run test:matrix -- frameworks` runs this.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { app, documented, installed, succeed } = require('./support.js');

const ENV = { NUXT_TELEMETRY_DISABLED: '1', ASTRO_TELEMETRY_DISABLED: '1', STORYBOOK_DISABLE_TELEMETRY: '1', CI: '1' };

/** Nitro replaces `typeof window` in the text of a server's code, strings and all. */
const GRAPHQL = {
  'package.json': '{ "type": "module", "dependencies": { "@react-router/node": "*", "isbot": "*" } }',
  'graphql/boats.graphql': '#import "./hull.graphql"\nquery Boats { boats { ...Hull } }',
  'graphql/hull.graphql': 'fragment Hull on Boat { length(unit: "typeof window") }',
};
const importFrom = (folder) => `import { Boats } from '${folder}graphql/boats.graphql';`;
const SHOWN = "'unit=' + Boats.definitions[1].selectionSet.selections[0].arguments[0].value.value";
const RENDERED = /unit=typeof window/;
const BUNDLED = /fragment Hull on Boat\{length/;

const FRAMEWORKS = {
  Nuxt: {
    files: {
      ...documented('nuxt.config.js'),
      'app/app.vue': `<script setup>${importFrom('../')} const shown = ${SHOWN};</script><template><p>{{ shown }}</p></template>`,
    },
    build: ['nuxt', 'generate'],
    expected: ['.output/public', RENDERED],
  },
  SvelteKit: {
    files: {
      ...documented('vite.config.js, in SvelteKit'),
      'src/app.html': '<html><head>%sveltekit.head%</head><body>%sveltekit.body%</body></html>',
      'src/routes/+page.js': 'export const prerender = true;',
      'src/routes/+page.svelte': `<script>${importFrom('../../')}</script><p>{${SHOWN}}</p>`,
    },
    build: ['vite', 'build'],
    expected: ['.svelte-kit/output/prerendered', RENDERED],
  },
  Astro: {
    files: {
      ...documented('astro.config.mjs'),
      'src/pages/index.astro': `---\n${importFrom('../../')}\n---\n<p>{${SHOWN}}</p>`,
    },
    build: ['astro', 'build'],
    expected: ['dist', RENDERED],
  },
  'React Router': {
    files: {
      ...documented('vite.config.js, in React Router'),
      'react-router.config.js': 'export default { prerender: true };',
      'app/routes.js': 'export default [];',
      'app/root.jsx': `${importFrom('../')} export default () => <html><body>{${SHOWN}}</body></html>;`,
    },
    build: ['react-router', 'build'],
    expected: ['build/client', RENDERED],
  },
  Storybook: {
    files: {
      ...documented('.storybook/main.js'),
      'src/boats.stories.js': `${importFrom('../')} export default { title: 'Boats' }; export const All = () => ${SHOWN};`,
    },
    build: ['storybook', 'build', '--disable-telemetry'],
    expected: ['storybook-static', BUNDLED],
  },
  Rsbuild: {
    files: { ...documented('rsbuild.config.mjs'), 'src/index.js': `${importFrom('../')} console.log(${SHOWN});` },
    build: ['rsbuild', 'build'],
    expected: ['dist', BUNDLED],
  },
};

const PACKAGES = { 'react-router': '@react-router/dev', rsbuild: '@rsbuild/core' };

function scriptOf(command) {
  const folder = installed(PACKAGES[command] ?? command);
  const { bin } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
  return path.join(folder, bin[command] ?? bin);
}

for (const [name, { files, build, expected }] of Object.entries(FRAMEWORKS)) {
  test(`${name} builds a page that imports a document`, async () => {
    const root = app({ ...GRAPHQL, ...files });
    await succeed(root, [scriptOf(build[0]), ...build.slice(1)], ENV);
    const folder = path.join(root, expected[0]);
    const built = fs.readdirSync(folder, { recursive: true }).filter((file) => /\.(html|js)$/.test(file));
    assert.ok(built.some((file) => expected[1].test(fs.readFileSync(path.join(folder, file), 'utf8'))));
  });
}

/** For each framework with a router: a document in the router's folder, and Vite's root. */
const ROUTED = {
  Nuxt: ['app/pages/index.graphql', 'app'],
  SvelteKit: ['src/routes/+page.graphql', '.'],
  Astro: ['src/pages/index.graphql', '.'],
};

for (const [name, [document, viteRoot]] of Object.entries(ROUTED)) {
  test(`${name} builds with the declarations of its router's folder under outDir`, async () => {
    const { files, build } = FRAMEWORKS[name];
    const [call] = /graphql\(\{.*\}\)/.exec(documented('vite.config.js, with outDir')['vite.config.js']);
    const [config] = Object.keys(files);
    const root = app({
      ...GRAPHQL,
      ...files,
      [config]: files[config].replace('graphql()', call),
      [`${viteRoot}/schema.graphql`]: 'type Query { boats: [Boat] } type Boat { length(unit: String): Int }',
      'app/pages/index.vue': '<template><p /></template>',
      [document]: 'query Page { boats { length } }',
    });
    await succeed(root, [scriptOf(build[0]), ...build.slice(1)], ENV);
    assert.ok(fs.existsSync(path.join(root, viteRoot, '.types', `${path.relative(viteRoot, document)}.d.ts`)));
    assert.ok(!fs.existsSync(path.join(root, `${document}.d.ts`)));
  });
}
