// Replaces some of the files that tsc has written to dist/.
const fs = require('node:fs');
const path = require('node:path');
const esbuild = require('esbuild');

const root = path.join(__dirname, '..');

/**
 * These stay files of their own. The errors do so that every subpath throws the same class, and the fallback because
 * a process with an addon never reads it.
 */
const APART = ['lib/core/errors.js', 'lib/native/fallback.js', 'package.json'].map((file) => path.join(root, file));

/** Joins a module and all below it into one file, in one scope. Loading small files is most of a short process. */
function join(name) {
  const from = path.dirname(path.join(root, 'lib', name));
  const keepApart = ({ path: request, resolveDir }) => {
    const file = path.resolve(resolveDir, request);
    if (!APART.includes(file)) return undefined;
    return { path: path.relative(from, file).replaceAll(path.sep, '/'), external: true };
  };
  return esbuild.build({
    absWorkingDir: root,
    entryPoints: [`lib/${name}.ts`],
    outfile: `dist/${name}.js`,
    bundle: true,
    platform: 'node',
    target: 'node20',
    packages: 'external',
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
}

Promise.all([join('api/index'), join('core/errors'), minifyRuntime()]).catch(() => {
  // esbuild has said why.
  process.exitCode = 1;
});
