// The emitter and the minifier, against graphql-js, on every kind of node.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { Kind, parse, print, stripIgnoredCharacters, visit } = require('graphql');
const { compileSync } = require('../../dist/hosts/shared/compile.js');
const { emitCommonJs, RUNTIME_FILE } = require('../../dist/module/emit.js');
const { seeded } = require('../support/random.js');

function moduleOf(source, options = {}) {
  const contents = compileSync([{ path: path.resolve('a.graphql'), source }], options)[0].finish(() => {});
  const module = {};
  new Function('module', 'require', emitCommonJs(contents, RUNTIME_FILE))(module, require);
  return module.exports;
}

function assertSameAsGraphQL(source) {
  const expected = parse(source, { noLocation: true });
  const document = moduleOf(source, { schemaMode: 'merge' });
  assert.equal(JSON.stringify(document.definitions), JSON.stringify(expected.definitions));
  assert.equal(print(parse(document.loc.source.body)), print(expected));
}

const OPERATIONS = `"About" query Q("v" $a: [Int!]! = [1, -2.50e3] @d, $b: In = { c: null, d: {}, e: [] }) @d {
  x: y(s: "", t: false, u: true, v: RED, w: $a, z: ["", "", 0]) @d(n: 0) { id, id: id, id @d }
  ...F @d ... on T @d { a } ... @d { b } ... { c } on
}
subscription { s } mutation M { m }
"About" fragment F on T @d { f ...F }`;

const TYPES = `"S" schema @d { query: Query } extend schema @d { mutation: M }
"D" directive @d("n" n: Int = 0 @e) repeatable on FIELD | QUERY directive @e on ARGUMENT_DEFINITION
type Query implements I & J @d { "f" f("a" a: Int = 1 @d): [T] @d } extend type Query implements K @d { g: Int }
"A" scalar A scalar B @d extend scalar A @d type Empty
interface I implements J @d { f: Int } extend interface I implements K @d { g: Int }
union U @d = Query | Empty extend union U @d = M
enum E @d { "x" X @d Y } extend enum E @d { Z }
input In @d { a: Int = 1 } extend input In @d { b: E = X }`;

test('every kind of node reaches the module, with its keys in order', () => {
  const seen = new Set();
  visit(parse(`${OPERATIONS} ${TYPES}`), { enter: ({ kind }) => void seen.add(kind) });
  const optIn = /Coordinate$|^DirectiveExtension$/;
  assert.deepEqual(
    Object.values(Kind).filter((kind) => !seen.has(kind) && !optIn.test(kind)),
    [],
  );
  assertSameAsGraphQL(OPERATIONS);
  assertSameAsGraphQL(TYPES);
});

test("so does GitHub's schema", () => {
  const file = path.join(__dirname, '../../node_modules/@octokit/graphql-schema/schema.graphql');
  const source = fs.readFileSync(file, 'utf8');
  const document = moduleOf(source, { noLocation: true });
  const expected = require('../..').expandSync(file, { noLocation: true }).document;
  assert.ok(JSON.stringify(document) === JSON.stringify(expected));
  assert.ok(print(parse(moduleOf(source, { output: 'string' }))) === print(expected));
});

test('text is minified as graphql-js does it', () => {
  for (const source of [OPERATIONS, TYPES]) {
    assert.equal(moduleOf(source, { output: 'string' }), stripIgnoredCharacters(moduleOf(source).loc.source.body));
  }
  assert.equal(moduleOf(OPERATIONS, { output: 'string' }), stripIgnoredCharacters(print(parse(OPERATIONS))));
});

test('strings of any content keep their value', () => {
  const random = seeded(4);
  const pieces = ['"', '\\"""', '\\', '\n', '\n\n', ' ', ',', '#', "'", '{', '... ', 'a.b', '</', '\u2028', '🚤', '\t'];
  let checked = 0;
  while (checked < 300) {
    const text = Array.from({ length: random.below(8) }, () => random.pick(pieces)).join('');
    const source = `query A { a(x: """${text}""", y: ${JSON.stringify(text)}) } query B { b }`;
    try {
      if (print(parse(print(parse(source)))) !== print(parse(source))) continue;
    } catch {
      continue;
    }
    assertSameAsGraphQL(source);
    assert.equal(moduleOf(source).B.loc.source.body, 'query B{b}');
    checked++;
  }
});

test('a named export ends at a cycle and passes over a spread that nothing defines', () => {
  const { B } = moduleOf('scalar S fragment A on T { ...B ...Unknown } fragment B on T { ...A ...B }');
  assert.equal(B.loc.source.body, 'fragment B on T{...A ...B}fragment A on T{...B ...Unknown}');
});

test('awkward names leave a CommonJS document a plain document', () => {
  const document = moduleOf('query __proto__ { a } query constructor { b } query kind { c }');
  assert.equal(Object.getPrototypeOf(document), Object.prototype);
  assert.deepEqual(Object.keys(document), ['kind', 'definitions', 'loc']);
  assert.equal(Object.getOwnPropertyDescriptor(document, '__proto__').value.loc.source.body, 'query __proto__{a}');
});

test('nodes that a resolver made lose their loc in the module, and keep it themselves', () => {
  const made = parse('fragment F on T { f } scalar S');
  const entry = { path: path.resolve('a.graphql'), source: '#import "made"\n{ ...F }' };
  const contents = compileSync([entry], { resolver: () => made })[0].finish(assert.fail);
  assert.doesNotMatch(emitCommonJs(contents, RUNTIME_FILE), /"loc"/);
  assert.ok(made.definitions[0].loc);
});

test('the deepest document that the core accepts is written and read', () => {
  const source = `${'{a'.repeat(1000)}${'}'.repeat(1000)}`;
  assert.equal(moduleOf(source, { limits: { nesting: 1000 } }).loc.source.body, source);
});

test('a module holds no text that a textual replacer would take for code', () => {
  const source = '{a(b:"typeof window __DEV__ process.env.X </script>")}';
  const contents = compileSync([{ path: path.resolve('a.graphql'), source }], {})[0].finish(assert.fail);
  assert.doesNotMatch(emitCommonJs(contents, RUNTIME_FILE), /typeof window|__DEV__|process\.env|<\/script/);
  assert.equal(moduleOf(source).loc.source.body, source);
});
