const assert = require('node:assert/strict');
const { test } = require('node:test');
const { gqlImport } = require('../support/command.js');
const { withAnyName } = require('../support/platform.js');
const { scratch } = require('../support/scratch.js');

const project = scratch({
  'src/a.graphql': '#import "../lib/m"\n#import M from "../lib/m"\n{ ...L @import(from: "../lib/leaf") }',
  'src/b.graphql': '#import "../lib/m"',
  'src/c.graphql': '{ c }',
  'lib/m.graphql': '#import "./leaf"\nfragment M on T { a }',
  'lib/leaf.graphql': 'fragment L on T { a }',
});
const graph = (args) => gqlImport(project, `graph ${args}`).stdout;

test('the tree lists the imports of each file once', () => {
  const expected = `src/a.graphql
├── lib/m.graphql
│   └── lib/leaf.graphql
└── lib/leaf.graphql
src/b.graphql
└── lib/m.graphql (see above)
src/c.graphql
`;
  assert.equal(graph('src'), expected);
  assert.equal(graph('.'), expected);
});

test('cycles and failed imports are drawn, and a failed import is a fault', () => {
  const folder = scratch({ 'a.graphql': '#import "./b"', 'b.graphql': '#import "./a"\n#import "./gone"' });
  const { status, stdout, stderr } = gqlImport(folder, 'graph .');
  assert.equal(stdout, 'a.graphql\n└── b.graphql\n    ├── a.graphql (cycle)\n    └── ./gone (unresolved)\n');
  assert.match(stderr, /^b\.graphql:2:1: error NOT_FOUND/);
  assert.equal(status, 1);
  assert.equal(gqlImport(folder, 'graph . --importers gone.graphql').stdout, 'a.graphql\nb.graphql\n');
});

test('a long chain is drawn whole, without ever longer lines', () => {
  const links = Array.from({ length: 500 }, (_, n) => [`${n}.graphql`, n < 499 ? `#import "./${n + 1}"` : '']);
  const { stdout } = gqlImport(scratch(Object.fromEntries(links)), 'graph 0.graphql');
  assert.equal(new Set(stdout.match(/\d+/g)).size, 500);
  assert.ok(stdout.split('\n').every((line) => line.length < 200));
});

test('json, mermaid and dot', () => {
  assert.deepEqual(JSON.parse(graph('src/b.graphql --format json')), [
    { file: 'lib/leaf.graphql', entry: false, imports: [], unresolved: [] },
    { file: 'lib/m.graphql', entry: false, imports: ['lib/leaf.graphql'], unresolved: [] },
    { file: 'src/b.graphql', entry: true, imports: ['lib/m.graphql'], unresolved: [] },
  ]);
  assert.equal(
    graph('lib --format mermaid'),
    'flowchart LR\n  n0["lib/leaf.graphql"]\n  n1["lib/m.graphql"]\n  n1 --> n0\n',
  );
  assert.match(
    graph('lib --format dot'),
    /^digraph imports \{\n.* {2}n1 \[label="lib\/m\.graphql"\]\n {2}n1 -> n0\n\}\n$/s,
  );
});

test('--importers lists the entries that a change affects', () => {
  assert.equal(graph('src --importers lib/leaf.graphql'), 'src/a.graphql\nsrc/b.graphql\n');
  assert.deepEqual(JSON.parse(graph('src --importers src/c.graphql --format json')), ['src/c.graphql']);
  assert.equal(graph('src/c.graphql --importers lib/leaf.graphql'), '');
  assert.deepEqual(graph('src --importers lib/m.graphql --format dot').match(/n\d -> n\d/g), ['n1 -> n0', 'n2 -> n0']);
});

test('file names stay text', withAnyName, () => {
  const folder = scratch({ 'a"]<b>&\\N\n_#.graphql': '' });
  const label = (format) => /n0.*/.exec(gqlImport(folder, `graph . --format ${format}`).stdout)[0];
  assert.equal(label('mermaid'), 'n0["a#34;#93;#60;b#62;#38;#92;N#65533;#95;#35;.graphql"]');
  assert.equal(label('dot'), 'n0 [label="a\\"]<b>&amp;\\\\N\ufffd_#.graphql"]');
});
