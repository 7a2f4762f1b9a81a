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

/** These climb from their own folder, so in a file that lies deeper they must start higher up. */
const CLIMBERS = /lib[\\/](native[\\/]platform|cli[\\/]ending)\.ts$/;

/** Stands in for the errors in a command, and loads them when one is first used. A run without a fault never does. */
function errorsOnDemand() {
  const real = "require('./errors.js')";
  const members = Object.keys(require('../dist/core/errors.js')).map((name) =>
    /^[A-Z]/.test(name)
      ? `get ${name}() { return ${real}.${name}; }`
      : `${name}: (...args) => ${real}.${name}(...args)`,
  );
  return { contents: `module.exports = { ${members} };`, resolveDir: path.join(root, 'lib/core') };
}

const ERRORS_ON_DEMAND = errorsOnDemand();

/**
 * Joins a module and all that it imports into one file, in one scope. Loading small files is most of a short process.
 * What it loads on demand, with `require`, stays apart, and has its own copy of whatever it imports.
 */
function join(name) {
  const from = path.dirname(path.join(root, 'lib', name));
  const keepApart = ({ path: request, resolveDir, kind }) => {
    const file = path.resolve(resolveDir, request);
    const isJoined = kind === 'entry-point' || kind === 'import-statement';
    if (isJoined && !APART.some((apart) => path.join(root, apart) === file)) return undefined;
    const way = path.relative(from, file).replaceAll(path.sep, '/');
    return { path: way.startsWith('../') ? way : `./${way}`, external: true };
  };
  const startHigher = ({ path: file }) => ({
    contents: fs
      .readFileSync(file, 'utf8')
      .replace(/(?<=(?:join|dirname)\()__dirname/g, 'require("node:path").dirname(__dirname)'),
    loader: 'ts',
  });
  const setup = (build) => {
    if (COMMANDS.includes(name)) {
      const standIn = { path: 'errors', namespace: 'on-demand' };
      build.onResolve({ filter: /\/errors\.js$/, namespace: 'file' }, () => standIn);
      build.onLoad({ filter: /./, namespace: 'on-demand' }, () => ERRORS_ON_DEMAND);
    }
    build.onResolve({ filter: /^\./ }, keepApart);
    if (name.split('/').length === 3) build.onLoad({ filter: CLIMBERS }, startHigher);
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
    plugins: [{ name: 'apart', setup }],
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

const HOSTS = ['webpack', 'vite', 'rollup', 'esbuild', 'jest', 'metro'].map((host) => `hosts/${host}/index`);
const COMMANDS = fs
  .readdirSync(path.join(root, 'lib/cli/commands'))
  .map((file) => `cli/commands/${path.parse(file).name}`);

async function main() {
  await minifyRuntime();
  await Promise.all(['api/index', 'core/errors', 'cli/main', ...COMMANDS, ...HOSTS].map(join));
}

main().catch((error) => {
  // esbuild has told of its own.
  if (!error.errors) console.error(error);
  process.exitCode = 1;
});
