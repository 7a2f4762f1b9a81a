const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const transformer = require('graphql-import-native/jest');
const { testOptions } = require('./options.js');
const project = require('./project.js');
const { app, change, documented, follow, installed, link, node, STACK, succeed } = require('./support.js');

const CONFIG = documented('jest.config.js');
const VM_MODULES = { NODE_OPTIONS: '--experimental-vm-modules' };

/** The documented config with more settings. No test here needs Babel, which is slow to start. */
const configWith = (settings, options = {}) => ({
  'jest.config.js': `${CONFIG['jest.config.js']}
    Object.assign(module.exports, ${JSON.stringify({ cacheDirectory: '<rootDir>/cache', watchman: false, ...settings })});
    const [pattern, name] = Object.entries(module.exports.transform).find(([, name]) => name !== 'babel-jest');
    module.exports.transform = { [pattern]: [name, ${JSON.stringify(options)}] };`,
});

/** A test that writes out what each of `modules` exports, for this process to check. */
const DUMP = `test('dump', () => {
  const names = ['default', '_queries', '_fragments', 'Harbour', 'Berth', 'Boat', 'delete', 'kind', 'definitions', 'loc'];
  const pick = (module) => Object.fromEntries(names.map((name) => [name, module[name]]));
  process.stdout.write(JSON.stringify(Object.fromEntries(Object.entries(modules).map(([k, m]) => [k, pick(m)]))));
});`;

const entries = Object.entries(project.ENTRIES);
const REQUIRING = `const modules = { ${entries.map(([name, file]) => `${name}: require('./src/${file}')`)} };\n${DUMP}`;
const IMPORTING = `${entries.map(([name, file]) => `import * as ${name} from './src/${file}';`).join('\n')}
  const modules = { ${entries.map(([name]) => name)} };\n${DUMP}`;

const PRINT_FIELD = `test('field', () => {
  let result;
  try {
    result = require('./src/query.graphql').definitions.at(-1).selectionSet.selections[0].name.value;
  } catch (error) {
    result = error.message;
  }
  process.stdout.write('\\nRESULT ' + JSON.stringify(result) + '\\n');
});`;

const lastResult = (stdout) => JSON.parse([...stdout.matchAll(/^RESULT (.*)\n/gm)].at(-1)[1]);

for (const name of STACK ? ['jest27', 'jest28'] : ['jest29', 'jest']) {
  const bin = installed(`${name}/bin/jest.js`);

  describe(`Jest ${require(installed(`${name}/package.json`)).version}`, () => {
    test("the documented config gives the shared project's documents, and leaves no handle open", async () => {
      const root = project.sharedProject({ ...CONFIG, 'a.test.js': REQUIRING });
      const { stdout, stderr } = await succeed(root, [bin, '--detectOpenHandles', '--cacheDirectory=cache']);
      project.assertModules(root, JSON.parse(stdout), { isCommonJs: true });
      assert.doesNotMatch(stderr, /open handle/);
    });

    for (const extensionsToTreatAsEsm of [[], ['.graphql', '.gql']]) {
      const isCommonJs = extensionsToTreatAsEsm.length === 0;
      test(`an ES module test imports them as ${isCommonJs ? 'CommonJS' : 'ES modules'}`, async () => {
        const config = configWith({ extensionsToTreatAsEsm, testMatch: ['**/*.test.mjs'] });
        const root = project.sharedProject({ ...config, 'a.test.mjs': IMPORTING });
        project.assertModules(root, JSON.parse((await succeed(root, [bin], VM_MODULES)).stdout), { isCommonJs });
      });
    }

    test('resolves through modulePaths, moduleDirectories and workspace links, whatever the test mocks', async () => {
      const root = app({
        ...configWith(
          {
            modulePaths: ['<rootDir>/paths'],
            moduleDirectories: ['node_modules', 'shared'],
            moduleNameMapper: { '^@/(.*)': ['<rootDir>/nowhere/$1', '<rootDir>/mapped/$1'] },
            automock: true,
          },
          { output: 'string', esModule: true },
        ),
        'src/q.graphql':
          '#import "A"\n#import "b.gql"\n#import "@app/kit/c"\n#import "@/d"\nquery Q { ...A ...B ...C ...D ...E }',
        'paths/A.js': '',
        'paths/A.graphql': 'fragment A on T { a }',
        'src/shared/b.gql': 'fragment B on T { b }',
        'packages/kit/package.json': '{ "name": "@app/kit", "exports": { "./c": "./gql/c.graphql" } }',
        'packages/kit/gql/c.graphql': 'fragment C on T { c }',
        'mapped/d.graphql': 'fragment D on T { d }',
        'a.test.js': `jest.mock('fs');
          test('q', () => void process.stdout.write(jest.requireActual('./src/q.graphql').Q));`,
      });
      link(path.join(root, 'packages/kit'), path.join(root, 'node_modules/@app/kit'));
      const { stdout, stderr } = await succeed(root, [bin]);
      assert.match(stdout, /^query Q.*on T{a}.*on T{b}.*on T{c}.*on T{d}$/);
      assert.match(stderr, /q\.graphql:5:\d+.*"E"/);
    });

    test('a resolver in a file reaches the workers, and a function that does not is named', async () => {
      const show = "test('q', () => console.log(require('./q.graphql').loc.source.body));";
      const root = app({
        ...configWith({}, { resolver: '<rootDir>/resolver.js', noDescription: true }),
        'q.graphql': '#import "./f.graphql"\n{ ...F }',
        'f.graphql': 'fragment F on T { fromDisk }',
        'resolver.js': "module.exports = (_, to) => ({ path: to, source: 'fragment F on T { resolved }' });",
        'function.config.js': `module.exports = require('./jest.config.js');
          Object.values(module.exports.transform)[0][1] = { resolver: require('./resolver.js') };`,
        'a.test.js': show,
        'b.test.js': show,
      });
      // Without timings in its cache, Jest does not choose to run in one process.
      const run = async (...args) => (await succeed(root, [bin, '--no-cache', ...args])).output;
      assert.match(await run('--maxWorkers=2'), /^(?=.*T{resolved})(?=.*does not know the option "noDescription")/s);
      assert.match(await run('--maxWorkers=2', '-c', 'function.config.js'), /resolver option is a function.*workers/);
      assert.match(await run('--runInBand', '-c', 'function.config.js'), /^(?!.*is a function).*T{resolved}/s);
    });

    test('in one process, each load has fresh nodes of its own realm and the fragments of that moment', async () => {
      const root = app({
        ...configWith({}),
        ...project.CHAIN,
        'src/query.graphql': '#import "~/par*/*.gql"\n#import "./outer.graphql"\nquery Q { ...Outer }',
        'src/parts/a.gql': 'fragment A on T { id }',
        'a.test.js': `const load = () => (jest.resetModules(), require('./src/query.graphql'));
          const field = () => load().definitions.pop().selectionSet.selections[0];
          test('q', () => {
            const name = { kind: 'Name', value: 'first' };
            expect(field()).toStrictEqual({ kind: 'Field', name, arguments: [], directives: [] });
            expect(load().definitions.map(({ name }) => name.value)).toEqual(['Q', 'A', 'Outer', 'Inner']);
            require('fs').writeFileSync('src/inner.gql', 'fragment Inner on T { other }');
            expect(field().name.value).toBe('other');
            delete process[Symbol.for('graphql-import-native/jest')];
            expect(load().Q.definitions).toHaveLength(3);
          });`,
      });
      await succeed(root, [bin]);
    });

    const skip = name === 'jest' && 'the table of changes has this version';
    test('--watchAll --runInBand follows edited, new and deleted files, and recovers from errors', {
      skip,
    }, async (t) => {
      const root = app({ ...configWith({}), ...project.CHAIN, 'a.test.js': PRINT_FIELD });
      const jest = spawn(process.execPath, [bin, '--watchAll', '--runInBand'], { cwd: root, stdio: 'pipe' });
      t.after(() => jest.kill() && once(jest, 'exit'));
      let stdout = '';
      jest.stdout.on('data', (chunk) => {
        stdout += chunk;
      });
      jest.stderr.resume();
      await follow(root, project.STORY, () => lastResult(stdout));
    });

    test('--findRelatedTests follows the imports that look like JavaScript', async () => {
      const root = app({
        ...configWith({}),
        'a.test.js': "require('./src/query.graphql');",
        'src/query.graphql': '#import "./whole.graphql"\n# import Named from "~/named"\n#import "bare.graphql"',
        'src/whole.graphql': '#import "./deep.gql"',
        'src/deep.gql': '',
        'src/named.graphql': '',
        'src/bare.graphql': '',
      });
      const isSeen = async (file) =>
        (await node(root, [bin, '--listTests', '--findRelatedTests', file])).stdout.includes('a.test.js');
      assert.equal(await isSeen('src/deep.gql'), true);
      assert.equal(await isSeen('src/named.graphql'), true);
      assert.equal(await isSeen('src/bare.graphql'), false);
    });
  });
}

test('the cache key changes with every imported file and with the options, and with nothing else', () => {
  const root = app(project.CHAIN);
  const file = path.join(root, 'src/query.graphql');
  const key = (transformerConfig) =>
    transformer.getCacheKey(project.CHAIN['src/query.graphql'], file, { config: { rootDir: root }, transformerConfig });
  const first = key();
  assert.equal(key(), first);
  assert.notEqual(key({ output: 'string' }), first);
  change(root, { 'src/inner.gql': 'fragment Inner on T { edited }' });
  assert.notEqual(key(), first);
});

test('a file is expanded once while its inputs stay as they are', (t) => {
  const root = app(project.UNDEFINED_SPREAD);
  // Files that have only just changed are never trusted.
  t.mock.timers.enable({ apis: ['Date'], now: Date.now() + 60_000 });
  const onWarning = t.mock.fn();
  const call = [project.CHAIN['src/query.graphql'], path.join(root, 'src/query.graphql')];
  const jest = { config: { rootDir: root }, transformerConfig: { onWarning } };
  transformer.getCacheKey(...call, jest);
  const { code } = transformer.process(...call, jest);
  const load = () => new Function('module', `${code}; return module.exports;`)({});
  assert.equal(project.fieldOf(load()), 'Nowhere');
  assert.notEqual(load().definitions[0], load().definitions[0]);
  assert.equal(onWarning.mock.callCount(), 1);
  change(root, { 'src/inner.gql': 'fragment Inner on T { edited }' });
  assert.equal(project.fieldOf(load()), 'edited');
  change(root, { 'src/inner.graphql': 'fragment Inner on T { preferred }' });
  assert.equal(project.fieldOf(load()), 'preferred');
});

test('Jest 26, which passes other arguments, is told which version is needed', () => {
  assert.throws(() => transformer.getCacheKey('{ a }', 'a.graphql', '{}', {}), /needs Jest 27 or later\.$/);
});

test('every option and each kind of answer from a resolver give what expand gives', (t) => {
  const load = (root) =>
    ['a', 'b'].map((name) => {
      const file = path.join(root, `src/${name}.graphql`);
      const config = { rootDir: root, runner: require.resolve('jest') };
      const jest = { config, transformerConfig: require(path.join(root, 'options.cjs')) };
      const { code } = transformer.process(fs.readFileSync(file, 'utf8'), file, jest);
      return new Function('module', `${code}; return module.exports;`)({});
    });
  return testOptions(t, load, { isSync: true });
});
