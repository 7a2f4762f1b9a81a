// Replaces some of the files that tsc has written to dist/.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const root = path.join(__dirname, '..');

/**
 * These stay files of their own. The errors do so that every subpath throws the same class, the fallback because a
 * process with an addon never reads it, and the runtime because its text is copied into generated modules.
 */
const APART = ['lib/core/errors.js', 'lib/native/fallback.js', 'lib/module/runtime.js', 'package.json'];

/** It finds the package's root from its own folder, so it is joined only into files that lie as deep as it does. */
const PLATFORM = 'lib/native/platform.js';

/**
 * Joins a module and all that it imports into one file, in one scope. Loading small files is most of a short process.
 * What it loads on demand, with `require`, stays apart, or with `onDemand` only those files.
 */
function join(name, onDemand) {
  const from = path.dirname(path.join(root, 'lib', name));
  const apart = [...APART, ...(onDemand ?? []), ...(name.split('/').length === 2 ? [] : [PLATFORM])].map((file) =>
    path.join(root, file),
  );
  const keepApart = ({ path: request, resolveDir, kind }) => {
    const file = path.resolve(resolveDir, request);
    const isJoined = kind.match(/^(entry-point|import-statement)$/) || (onDemand && kind === 'require-call');
    if (isJoined && !apart.includes(file)) return undefined;
    const way = path.relative(from, file).replaceAll(path.sep, '/');
    return { path: way.startsWith('../') ? way : `./${way}`, external: true };
  };
  return esbuild.build({
    absWorkingDir: root,
    entryPoints: [`lib/${name}.ts`],
    outfile: `dist/${name}.js`,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
    logOverride: { 'commonjs-variable-in-esm': 'silent' },
    plugins: [{ name: 'apart', setup: (build) => build.onResolve({ filter: /^\./ }, keepApart) }],
  });
}

/** The text of these functions is copied into generated modules. */
async function minifyRuntime() {
  await esbuild.build({
    absWorkingDir: root,
    entryPoints: ['dist/module/runtime.js'],
    outfile: 'dist/module/runtime.js',
    allowOverwrite: true,
    minify: true,
    target: 'es2015',
    // A line break in a template would change its value when a tool indents the module.
    supported: { 'template-literal': false },
  });
  // Modules that an earlier release generated, and that a cache or a library still holds, require it from here.
  fs.cpSync(path.join(root, 'dist/module/runtime.js'), path.join(root, 'dist/hosts/module/runtime.js'));
  const { RUNTIME_MODULE_FILE, RUNTIME_SOURCE } = require('../dist/module/emit.js');
  fs.writeFileSync(RUNTIME_MODULE_FILE, RUNTIME_SOURCE);
}

const HOSTS = ['webpack', 'vite', 'rollup', 'esbuild', 'jest'].map((host) => `hosts/${host}/index`);

/** The command's parts share state, so it takes all others in. These are large, and few runs need them. */
const BESIDE_COMMAND = ['lib/project/schema-sources.js', 'lib/module/emit.js'];

async function main() {
  await minifyRuntime();
  const entries = ['api/index', 'core/errors', ...HOSTS];
  await Promise.all([...entries.map((name) => join(name)), join('cli/main', BESIDE_COMMAND)]);
}

main().catch((error) => {
  // esbuild has told of its own.
  if (!error.errors) console.error(error);
  process.exitCode = 1;
});
