const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { version } = require('../../package.json');
const { environment, executable, gqlImport, startGqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const project = scratch({ 'a.graphql': 'query A { a }', 'b.graphql': 'query B { ...Nope }', 'empty/notes.txt': '' });

test('--version prints the version', () => {
  assert.deepEqual(gqlImport(project, '--version'), { status: 0, stdout: `${version}\n`, stderr: '' });
});

test('--help shows every command with examples, or one command alone', () => {
  const { status, stdout } = gqlImport(project, '--help');
  assert.equal(status, 0);
  for (const command of ['expand', 'check', 'persist', 'graph'])
    assert.ok(stdout.includes(`\n  gql-import ${command} `));
  const one = gqlImport(project, 'persist -h').stdout;
  assert.match(one, /--out FILE/);
  assert.doesNotMatch(one, /--importers/);
});

for (const [args, message] of [
  [[], 'The command is missing'],
  ['chek .', '"chek" is not a command'],
  ['check', 'Name a file, a folder or a glob'],
  ['check . --fast', 'There is no flag --fast'],
  ['check . --schema', '--schema needs a value'],
  ['check . --schema --strict', '--schema needs a value'],
  ['check . --strict=no', '--strict takes no value'],
  ['check . --out x', '--out belongs to persist'],
  ['check . --format dot', '--format takes text, json or github, not "dot"'],
  ['check . --on-conflict last', '--on-conflict takes error, first or rename'],
  ['check . --alias src', '--alias takes KEY=DIR'],
  ['check . --tsconfig nope.json', '--tsconfig: there is no file at nope.json'],
  ['check . --root a.graphql', '--root: there is no folder at a.graphql'],
  ['check a.graphql nope.graphql', 'There is no file or folder at "nope.graphql"'],
  ['check nope/**/*.gql', 'No file matches nope/**/*.gql'],
  ['check empty', 'There is no .graphql, .gql, .graphqls or .gqls file in empty'],
  ['expand .', 'That is 2 files'],
  ['expand a.graphql --watch', '--watch needs --out-dir'],
  ['expand - --out-dir out', 'Standard input has no name'],
  ['graph . --importers nope.graphql', '--importers: there is no file'],
]) {
  test(`wrong usage: gql-import ${args}`, () => {
    const { status, stdout, stderr } = gqlImport(project, args);
    assert.deepEqual({ status, stdout }, { status: 2, stdout: '' });
    assert.match(stderr, /^error: .*\n$/);
    assert.ok(stderr.includes(message), stderr);
  });
}

test('a closed pipe ends it quietly', async () => {
  const child = startGqlImport(scratch({ 'big.graphql': `{ ${'field '.repeat(200_000)}}` }), 'expand big.graphql');
  child.stdout.once('data', () => child.stdout.destroy());
  const stderr = child.stderr.toArray();
  assert.deepEqual(await once(child, 'close'), [0, null]);
  assert.deepEqual(await stderr, []);
});

test('output that cannot be written is an error', { skip: !fs.existsSync('/dev/full') }, () => {
  const full = fs.openSync('/dev/full', 'w');
  const options = { cwd: project, stdio: ['ignore', full, 'pipe'], encoding: 'utf8' };
  const { status, stderr } = spawnSync(process.execPath, [executable, 'expand', 'a.graphql'], options);
  fs.closeSync(full);
  assert.equal(status, 1);
  assert.equal(stderr, 'error: Cannot write the output: no space left on device.\n');
});

const hasTerminal = process.platform === 'linux' && spawnSync('script', ['--version']).status === 0;

test('colour and progress appear only on a terminal, and NO_COLOR is honoured', { skip: !hasTerminal }, () => {
  const onTerminal = (env) => {
    const args = ['-qec', `"${process.execPath}" "${executable}" check .`, '/dev/null'];
    return spawnSync('script', args, { cwd: project, env: environment({ TERM: 'xterm', ...env }) }).stdout.toString();
  };
  const coloured = onTerminal();
  assert.ok(coloured.includes('Expanding 2 files…\r\x1b[K'), coloured);
  assert.ok(coloured.includes('\x1b[1;33mwarning UNDEFINED:'), coloured);
  assert.ok(onTerminal({ NO_COLOR: '1' }).includes('b.graphql:1:11: warning UNDEFINED: No loaded'));
  const piped = gqlImport(project, 'check .');
  assert.equal(piped.stderr, '');
  assert.ok(!piped.stdout.includes('\x1b'));
});

test('npm start expands the example, or a file named from where npm was run', () => {
  const start = (...args) => {
    const options = { env: environment({ INIT_CWD: project }), encoding: 'utf8' };
    return spawnSync(process.execPath, [path.join(__dirname, '../../scripts/start.js'), ...args], options);
  };
  assert.match(start().stdout, /^query .*fragment /s);
  assert.equal(start('a.graphql').stdout, 'query A {\n  a\n}\n');
  assert.equal(start('check', 'a.graphql').stdout, 'Checked 1 file: no problems.\n');
  assert.equal(start('nope.graphql').status, 2);
});
