const assert = require('node:assert/strict');
const { test } = require('node:test');
const graphql = require('graphql');
const { parseDocumentImports, processDocumentImports, resolver } = require('../..');
const { names, tidy } = require('../support/documents.js');
const { codes, failure, project } = require('../support/project.js');
const { seeded } = require('../support/random.js');

const parts = 'fragment Rope on T { rope } fragment Hull on T { ...Rope } fragment Sail on T { sail }';
const text = (files, options) => project(files).expand(options).text;

test('A as B brings a copy at the place of the original, and what it spreads', () => {
  assert.equal(
    text({ entry: '#import { Sail, Hull as Wide } from "./parts"', parts }),
    tidy('fragment Rope on T { rope } fragment Wide on T { ...Rope } fragment Sail on T { sail }'),
  );
  assert.deepEqual(
    names(project({ entry: '#import "./parts"\n#import Hull as Wide from "./parts"', parts }).expand().document),
    ['Rope', 'Hull', 'Sail', 'Wide'],
  );
});

test('a copy can be imported and renamed again, and two equal copies are one', () => {
  const index = '#import Sail as Main from "./parts"';
  const entry = '#import Main, Main as Top from "./index"\n#import Sail as Main from "./parts"\n{ ...Top ...Main }';
  const { document } = project({ entry, index, parts }).expand();
  assert.deepEqual(names(document).sort(), ['Main', 'Top', undefined]);
  failure('CONFLICT', project({ entry: '#import Sail as A, Rope as A from "./parts"', parts }).expand);
});

test('only fragments can be renamed, and an unknown one is reported', () => {
  for (const other of ['type A { a: Int }', 'query A { a }'])
    failure('BAD_IMPORT', project({ entry: '#import A as B from "./other"', other }).expand);
  failure('UNKNOWN_NAME', project({ entry: '#import Absent as B from "./parts"\n{ ...B }', parts }).expand);
  assert.deepEqual(codes(project({ entry: '#import A as B, B as A from "./entry"' }).expand()), [
    'UNKNOWN_NAME',
    'UNKNOWN_NAME',
  ]);
});

test("@import is ours only on a spread and with from; anyone else's stays", () => {
  const theirs = 'a @import(from: "./x") ... @import(from: "./x") { a } ...Sail @import(name: "X")';
  assert.equal(
    text({ entry: `{ ${theirs} ...Sail @import(from: "./parts") }`, parts }),
    tidy(`{ ${theirs} ...Sail } fragment Sail on T { sail }`),
  );
  for (const args of ['from: $path', 'from: "./parts", name: 1', 'from: "./parts", nmae: "Hull"']) {
    const error = failure('BAD_IMPORT', project({ entry: `{\n  ...A @import(${args})\n}`, parts }).expand);
    assert.deepEqual([error.line, error.column], [2, 8]);
  }
});

test('a statement takes every form, keeps its place among comments, and leaves positions as written', () => {
  const entry =
    "import { Sail as S } from './parts'; # why\n#import Rope from './parts'\nimport Hull from './parts'\n{ ...S ...Absent }";
  const { document, warnings } = project({ entry, parts }).expand();
  assert.deepEqual(names(document), [undefined, 'S', 'Rope', 'Hull']);
  assert.deepEqual([warnings[0].line, warnings[0].column], [4, 8]);
  failure('BAD_IMPORT', project({ entry: 'import "./parts" { a }', parts }).expand);
  failure('SYNTAX', project({ entry: 'import things' }).expand);
});

test('statements count in a document that a resolver hands back', async () => {
  const { at } = project({ index: "import Sail from './parts'\n{ import }", parts });
  const document = graphql.parse(new graphql.Source('#import "./index"\nquery Q { a }', at('entry')));
  assert.deepEqual(names(await processDocumentImports(document, (from, to) => resolver(from, to))), [
    'Q',
    undefined,
    'Sail',
  ]);
});

test("a renamed node of the caller's is a copy that still points into its source", async () => {
  const source = new graphql.Source(
    '#import { Sail as S } from "./parts"\n{ ...S ...R @import(from: "./parts", name: "Rope") }',
    '/app/entry.graphql',
  );
  const [document, imported] = [source, new graphql.Source(parts, '/app/parts.graphql')].map((each) =>
    graphql.parse(each),
  );
  const before = JSON.stringify([document, imported]);
  const result = await processDocumentImports(document, () => imported);
  assert.equal(graphql.print(result), tidy('{ ...S ...R } fragment S on T { sail } fragment R on T { rope }'));
  assert.equal(JSON.stringify([document, imported]), before);
  assert.equal(result.definitions[1].loc.source, imported.loc.source);
  assert.equal(result.definitions[1].loc.start, imported.definitions[2].loc.start);
  assert.deepEqual(
    parseDocumentImports(document).map((line) => line.imports),
    [['Sail as S'], ['Rope as R']],
  );
});

test('rename skips names in use, tells twins apart by what they spread, and never renames operations', () => {
  const side = (name, field) =>
    `fragment ${name} on T { ...Top ...Same } fragment Top on T { ...Leaf } fragment Leaf on T { ${field} } fragment Same on T { id }`;
  const files = {
    entry: '#import "./a"\n#import "./b"\n{ ...A ...B ...Leaf_2 }',
    a: side('A', 'a'),
    b: side('B', 'b'),
  };
  const renamed = 'fragment B on T { ...Top_2 ...Same } fragment Top_2 on T { ...Leaf_3 } fragment Leaf_3 on T { b }';
  assert.equal(text(files, { onConflict: 'rename' }), tidy(`{ ...A ...B ...Leaf_2 } ${files.a} ${renamed}`));
  failure('CONFLICT', () =>
    text({ entry: '#import "./a"\nquery Q { a }', a: 'query Q { b }' }, { onConflict: 'rename' }),
  );
});

test('a project with clashing names, renamed, gives the same data as one with unique names', () => {
  const schema = graphql.buildSchema('type Query { next: Query, value(of: Int): Int }');
  const rootValue = { next: () => rootValue, value: ({ of }) => of };
  let renames = 0;
  for (let seed = 1; seed <= 200; seed++) {
    const random = seeded(seed);
    const count = 3 + random.below(5);
    // A file's scope maps each name that it can spread to the one fragment that this means there.
    const files = [];
    for (let i = count - 1; i >= 0; i--) {
      const own = random.sample(['A', 'B', 'C', 'A_2'], 1 + random.below(2));
      const imports = random.sample(
        [...files.keys()].filter((to) => to > i),
        1 + random.below(2),
      );
      const scope = new Map();
      for (const to of imports)
        for (const [name, id] of files[to].scope) if (!scope.has(name) && !own.includes(name)) scope.set(name, id);
      const fragments = own.map((name) => {
        const fragment = {
          name,
          id: `F${i}${name}`,
          value: random.below(3),
          spreads: random.sample(scope, random.below(3)),
        };
        scope.set(name, fragment.id);
        return fragment;
      });
      files[i] = { imports, scope, fragments };
    }
    const run = (isUnique) => {
      const spread = ([name, id], position) => `n${position}: next { ...${isUnique ? id : name} }`;
      const write = ({ imports, scope, fragments }, i) => [
        ...imports.map((to) => `#import "./${to}"`),
        i === 0 ? `{ ${[...scope].map(spread).join(' ')} }` : '',
        ...fragments.map(
          (f) =>
            `fragment ${isUnique ? f.id : f.name} on Query { value(of: ${f.value}) ${f.spreads.map(spread).join(' ')} }`,
        ),
      ];
      const { document } = project(Object.fromEntries(files.map((file, i) => [i, write(file, i).join('\n')]))).expand({
        onConflict: 'rename',
        prune: seed % 2 === 0,
      });
      assert.deepEqual(
        graphql.validate(schema, document, [graphql.UniqueFragmentNamesRule, graphql.KnownFragmentNamesRule]),
        [],
      );
      renames += names(document).filter((name) => /^[ABC]_[23]$/.test(name)).length;
      return graphql.executeSync({ schema, document, rootValue });
    };
    assert.deepEqual(run(false), run(true), `seed ${seed}`);
  }
  assert.ok(renames > 200);
});
