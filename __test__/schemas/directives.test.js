// Directives when definitions merge, through imports and through the toolkit alike.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { parse, print } = require('graphql');
const { loadSchemaSync, mergeTypeDefs } = require('graphql-import-native/toolkit');
const { tidy } = require('../support/documents.js');
const { codes, failure, project } = require('../support/project.js');

const CACHE = 'directive @cache(age: Int, scope: String) on OBJECT | FIELD_DEFINITION';
const link = (rest, url = 'a') => `@link(url: "https://example.com/${url}", ${rest})`;

/** The parts, what they merge into, and the words of the one warning. */
const cases = {
  'equal uses are one, whatever their spelling': [
    ['scalar A @a(x: "s", y: { p: 1, q: [2] })', 'scalar A @a(y: { q: [2], p: 1 }, x: """s""")'],
    'scalar A @a(x: "s", y: { p: 1, q: [2] })',
  ],
  'what one part repeats stays repeated': [['scalar A @a @a', 'scalar A @a'], 'scalar A @a @a'],
  'repeatable uses that differ stay': [
    ['directive @a(x: Int) on SCALAR scalar A @a(x: 1)', 'directive @a(x: Int) repeatable on SCALAR scalar A @a(x: 2)'],
    'directive @a(x: Int) repeatable on SCALAR scalar A @a(x: 1) @a(x: 2)',
  ],
  'single uses join their arguments': [
    [`${CACHE} type A { a: Int @cache(age: 1) }`, 'type A { a: Int @cache(scope: "p", age: 1) }'],
    `${CACHE} type A { a: Int @cache(age: 1, scope: "p") }`,
  ],
  'of two values the first stays': [
    ['type A { a: Int @cache(age: 1) }', `type A { a: Int @cache(age: 2) } ${CACHE}`],
    `type A { a: Int @cache(age: 1) } ${CACHE}`,
    /:1:24: "A\.a" has @cache\(age: 2\) here and @cache\(age: 1\) elsewhere/,
  ],
  'built-in directives count as declared': [
    ['enum A { B @deprecated }', 'enum A { B @deprecated(reason: "one") }', 'enum A { B @deprecated(reason: "two") }'],
    'enum A { B @deprecated(reason: "one") }',
    /@deprecated\(reason: "two"\) here/,
  ],
  'links of one URL join their lists, and others stay apart': [
    [
      `extend schema ${link('import: "@key"')}`,
      `extend schema ${link('import: [{ name: "@tag", as: "@label" }, "@key"]')} ${link('import: ["@b"]', 'b')}`,
      `extend schema ${link('as: "fed", import: [{ as: "@label", name: "@tag" }]')}`,
    ],
    [
      `extend schema ${link('import: ["@key", { name: "@tag", as: "@label" }], as: "fed"')}`,
      link('import: ["@b"]', 'b'),
    ],
  ],
  'a link on a field is an ordinary directive': [
    [`type A { a: Int ${link('rel: "up"')} }`, `type A { a: Int ${link('rel: "next"')} }`],
    `type A { a: Int ${link('rel: "up"')} ${link('rel: "next"')} }`,
  ],
  'a required argument that a use lacks is reported': [
    ['directive @a on SCALAR scalar A @a', 'directive @a(x: Int!) on SCALAR'],
    'directive @a(x: Int!) on SCALAR scalar A @a',
    /"A" uses @a without the required argument "x"/,
  ],
};

for (const [title, [parts, merged, words]] of Object.entries(cases)) {
  test(title, () => {
    const entry = parts.map((_, index) => `#import "./part${index}.graphql"`).join('\n');
    const files = Object.fromEntries(parts.map((part, index) => [`part${index}`, part]));
    const { text, warnings } = project({ entry, ...files }).expand();
    const fromToolkit = [];
    const document = mergeTypeDefs(parts, { onWarning: (warning) => fromToolkit.push(warning) });
    // Imports leave an extension where it is, and the toolkit folds it into the first.
    assert.equal(text, tidy([merged].flat().join(' extend schema ')));
    assert.equal(print(document), tidy([merged].flat().join(' ')));
    for (const found of [warnings, fromToolkit]) {
      assert.deepEqual(codes({ warnings: found }), words ? ['CONFLICT'] : []);
      if (words) assert.match(found[0].message, words);
    }
  });
}

test('an extension hands the interfaces and directives that it repeats to the definition', () => {
  const { text } = project({
    entry: `#import "./a.graphql"\n${CACHE} interface I { a: Int } type A implements I @cache(age: 1) { a: Int }`,
    a: 'extend type A implements I @cache(scope: "p") { b: Int } extend type A @cache(age: 1)',
  }).expand();
  assert.equal(
    text,
    tidy(
      `${CACHE} interface I { a: Int } type A implements I @cache(age: 1, scope: "p") { a: Int } extend type A { b: Int }`,
    ),
  );
});

test("loadSchema passes the merge's warnings on, and strict makes them errors", () => {
  const parts = [`${CACHE} type Query @cache(age: 1) { a: Int }`, 'type Query @cache(age: 2) { b: Int }'];
  const warnings = [];
  const schema = loadSchemaSync(parts, { onWarning: (warning) => warnings.push(warning) });
  assert.deepEqual(
    [schema.getQueryType().astNode.directives.map(print), codes({ warnings })],
    [['@cache(age: 1)'], ['CONFLICT']],
  );
  failure('CONFLICT', () => loadSchemaSync(parts, { strict: true }));
  failure('CONFLICT', () =>
    mergeTypeDefs(
      parts.map((part) => parse(part)),
      { strict: true },
    ),
  );
});

test("a declaration that wins is checked against the uses in the loser's file", () => {
  const { warnings } = project({
    entry: '# import A from "./a.graphql"\ndirective @a on OBJECT',
    a: 'directive @a on FIELD_DEFINITION type A { a: Int @a }',
  }).expand();
  assert.deepEqual(codes({ warnings }), ['CONFLICT']);
  assert.match(warnings[0].message, /"A\.a" uses @a though it is not declared on FIELD_DEFINITION/);
});

test('in graphql 17, a kept directive brings its extensions, and what it and they use', () => {
  const kept = [
    'type A @a {\n  id: ID\n}',
    'directive @a @b on OBJECT',
    'extend directive @a @c(x: ONE)',
    'directive @b on DIRECTIVE_DEFINITION',
    'directive @c(x: X) on DIRECTIVE_DEFINITION',
    'enum X {\n  ONE\n}',
  ];
  const { expand } = project({
    entry: '# import A from "./all.graphql"',
    again: 'extend directive @a @b',
    all: `# import * from "./again.graphql"\n${kept.join('\n')} directive @unused on OBJECT extend directive @unused @b`,
  });
  for (const schemaMode of ['pick', 'merge']) {
    const result = expand({ schemaMode, graphqlVersion: 17 });
    assert.deepEqual([result.text.split('\n\n').sort(), codes(result)], [kept.toSorted(), []]);
  }
});

test('in graphql 17, the toolkit folds the extensions of a directive into it', () => {
  const parts = [
    'extend directive @a @b',
    'directive @a(x: Int) @c repeatable on OBJECT',
    'extend directive @d @b',
    'extend directive @d @c',
  ];
  const [a, d] = mergeTypeDefs(parts, { graphqlVersion: 17 }).definitions;
  const summary = ({ kind, repeatable, directives }) => [
    kind,
    repeatable,
    directives.map(({ name }) => name.value).join(),
  ];
  assert.deepEqual([a, d].map(summary), [
    ['DirectiveDefinition', true, 'b,c'],
    ['DirectiveExtension', undefined, 'b,c'],
  ]);
});
