const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { check, findingsIn, gqlImport } = require('../support/command.js');
const { withAnyName } = require('../support/platform.js');
const { scratch } = require('../support/scratch.js');

test('reports every problem of every file in one run, each once', () => {
  const folder = scratch({
    'a.graphql': '#import "./broken.graphql"\n#import "./gone.graphql"\n#import "./lost.graphql"\nquery A { ...B }',
    'b.graphql': '#import "./broken.graphql"\nquery B { ...B }',
    'broken.graphql': 'fragment B on T {',
    'c1.graphql': '#import "./same1.graphql"\n#import "./same2.graphql"\nquery C { ...Same }',
    'c2.graphql': '#import "./same2.graphql"\n#import "./same1.graphql"\nquery D { ...Same }',
    'loop1.graphql': '#import "./loop2.graphql"\nfragment L1 on T { ...L2 }',
    'loop2.graphql': '#import "./loop1.graphql"\nfragment L2 on T { ...L1 }',
    'same1.graphql': 'fragment Same on T { a }',
    'same2.graphql': 'fragment Same on T { b }',
  });
  assert.deepEqual(check(folder), [
    'NOT_FOUND a.graphql:2:1',
    'NOT_FOUND a.graphql:3:1',
    'SYNTAX broken.graphql:1:18',
    'SPREAD_CYCLE loop2.graphql:2:20',
    'CONFLICT same2.graphql:1:10',
  ]);
});

test('an import that fails hides no other fault, and causes none', () => {
  const folder = scratch({
    'q.graphql': [
      '#import Gone from "./gone.graphql"',
      '#import "./f.graphql"',
      '#import Typo from "./f.graphql"',
      'query Q { ...Gone ...Other } query Q { b }',
    ].join('\n'),
    'f.graphql': 'fragment F on T { a }',
  });
  assert.deepEqual(check(folder), [
    'NOT_FOUND q.graphql:1:1',
    'UNUSED_IMPORT q.graphql:2:1',
    'UNKNOWN_NAME q.graphql:3:9',
    'CONFLICT q.graphql:4:36',
  ]);
});

const project = scratch({ 'src/q.graphql': '#import "./f.graphql"\n{ a }', 'src/f.graphql': 'fragment F on T { a }' });

test('the report is the result, and warnings alone pass', () => {
  const stdout = `src/q.graphql:1:1: warning UNUSED_IMPORT: Nothing uses the import of "./f.graphql".
  1 | #import "./f.graphql"
    | ^
Remove it.

Checked 2 files: 0 errors and 1 warning.
`.replace('src/', `src${path.sep}`);
  assert.deepEqual(gqlImport(project, 'check src'), { status: 0, stdout, stderr: '' });
  assert.equal(gqlImport(project, 'check src --strict').status, 1);
});

test('--format json gives diagnostics with their severity', () => {
  const file = path.join(project, 'src/q.graphql');
  const [{ message, ...rest }] = findingsIn(project, 'src --strict');
  assert.deepEqual(rest, { severity: 'error', code: 'UNUSED_IMPORT', file, line: 1, column: 1, importChain: [file] });
  assert.ok(message.startsWith(`${file}:1:1: Nothing uses`));
  assert.deepEqual(findingsIn(project, 'src/f.graphql'), []);
});

test('--format github gives one line each, with paths from the checkout', () => {
  const env = { GITHUB_WORKSPACE: project };
  assert.equal(
    gqlImport(path.join(project, 'src'), 'check . --format github', { env }).stdout,
    '::warning file=src/q.graphql,line=1,col=1,title=UNUSED_IMPORT::Nothing uses the import of "./f.graphql".' +
      '%0A  1 | #import "./f.graphql"%0A    | ^%0ARemove it.\n',
  );
});

test('file names and source stay text', withAnyName, () => {
  const folder = scratch({ 'a,b%\n::c\x1b.graphql': '{ a(b: "100%\x1b[2J" }' });
  const { stdout } = gqlImport(folder, 'check . --format github');
  assert.match(stdout, /^::error file=a%2Cb%25%0A%3A%3Ac\ufffd\.graphql,line=1,col=19,title=SYNTAX::.*100%25.*\n$/);
  assert.ok(!(stdout + gqlImport(folder, 'check .').stdout).includes('\x1b'));
});
