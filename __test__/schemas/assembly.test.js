const assert = require('node:assert/strict');
const { test } = require('node:test');
const { fieldsOf, labels, names, tidy } = require('../support/documents.js');
const { codes, failure, project } = require('../support/project.js');

const text = (files, schemaMode) => project(files).expand({ schemaMode }).text;

test('everything that a kept definition needs comes with it', () => {
  const all = `
    directive @onType(a: InType) on OBJECT directive @onField on FIELD_DEFINITION directive @onArg on ARGUMENT_DEFINITION
    directive @onValue on ENUM_VALUE directive @onInput on INPUT_FIELD_DEFINITION directive @onExtension on OBJECT
    type Boat implements Child & Parent @onType { a(b: Filter @onArg): Found @onField, c(d: OnParent): Int }
    extend type Boat @onExtension { e: [[Extra!]] }
    interface Child implements Parent { c(d: OnParent): Int } interface Parent { c(d: OnParent): Int }
    input Filter { f: Kind @onInput } enum Kind { A @onValue } union Found = Member type Member { id: ID }
    scalar InType scalar OnParent scalar Extra`;
  for (const schemaMode of ['pick', 'merge']) {
    const result = project({
      entry: '# import Boat from "./all"',
      all: `${all} type Unused { id: ID } directive @unused on FIELD`,
    }).expand({ schemaMode });
    assert.deepEqual([result.text.split('\n\n').sort(), codes(result)], [tidy(all).split('\n\n').sort(), []]);
  }
});

test('a directive is imported with or without @, and has a name of its own', () => {
  const all = 'directive @auth on FIELD scalar auth';
  assert.deepEqual(labels(project({ entry: '# import @auth from "./all"', all }).expand().document), [
    'directive @auth',
  ]);
  assert.equal(project({ entry: '# import auth from "./all"', all }).expand().document.definitions.length, 2);
});

test('merging joins fields, arguments, values, members, interfaces and directives, and ! wins', () => {
  const a = `type T implements I @a { f(x: Int = 1): [Int!] @deprecated(reason: "a") } enum E { A } union U = T
    input In { a: Int } interface I { id: ID } directive @a(x: Int) on OBJECT schema { query: T }`;
  const b = `"Second" type T implements J & I @a @a(x: 2) { "F" f(y: ID, x: Int! = 2): [Int]! @deprecated g: Int } enum E { B A @a }
    union U = V | T input In { b: Int, a: Int! } directive @a(y: Int) repeatable on ENUM_VALUE | OBJECT schema { mutation: V }
    interface J { id: ID } type V { id: ID }`;
  const merged = `"Second" type T implements I & J @a @a(x: 2) { "F" f(x: Int! = 1, y: ID): [Int!]! @deprecated(reason: "a") g: Int }
    enum E { A @a B } union U = T | V input In { a: Int! b: Int } interface I { id: ID }
    directive @a(x: Int, y: Int) repeatable on OBJECT | ENUM_VALUE schema { query: T, mutation: V } interface J { id: ID } type V { id: ID }`;
  const { expand, at } = project({ entry: '#import "./a"\n#import "./b"', a: `# é\n${a}`, b });
  assert.equal(expand().text, tidy(merged));
  const [f, g] = expand().document.definitions[0].fields;
  assert.deepEqual(
    [f, g].map(({ name: { loc } }) => [loc.source.name, loc.source.body.slice(loc.start, loc.end)]),
    [
      [at('a'), 'f'],
      [at('b'), 'g'],
    ],
  );
});

test('one field with two types, or one name with two kinds, shows both places', () => {
  for (const [a, b, words] of [
    ['type Query { a: Int }', 'type Query { a: [Int] }', /"Query\.a" has the type \[Int\] here and Int elsewhere/],
    ['type Query { a(b: Int): Int }', 'type Query { a(b: ID): Int }', /"Query\.a\.b" has the type ID/],
    ['type Query { a: Int }', 'extend type Query { a: ID }', /"Query\.a" has the type ID/],
    ['type Query { a: Int }', 'enum Query { A }', /with "enum" here and with "type" elsewhere/],
    ['type Query { a: Int }', 'extend input Query { b: Int }', /with "input" here/],
  ]) {
    for (const schemaMode of ['pick', 'merge']) {
      const { expand, at } = project({ entry: '# import Query from "./a"\n# import Query from "./b"', a, b: `\n${b}` });
      const { message } = failure('CONFLICT', () => expand({ schemaMode }));
      assert.match(message, words);
      assert.ok(message.includes(`${at('a')}:1:`) && message.includes(`${at('b')}:2:`), message);
    }
  }
});

test('an unknown type, name or field is a warning with a suggestion', () => {
  const { warnings } = project({
    entry: '# import Baot, Boat.nmae from "./a"\ntype Query { a: Strng, b: Strng @any }',
    a: 'type Boat { name: String }',
  }).expand();
  const found = warnings.map(({ code, line, message }) => [code, line, /Did you mean "(\w+)"/.exec(message)[1]]);
  assert.deepEqual(found, [
    ['UNKNOWN_NAME', 1, 'Boat'],
    ['UNKNOWN_NAME', 1, 'name'],
    ['UNDEFINED', 2, 'String'],
  ]);
});

test("a root's extensions come with a whole-file import or with that root, and what they repeat comes once", () => {
  const files = { a: 'scalar A extend type Query { a: Int, b: Int }', b: 'extend type Query { b: Int }' };
  for (const schemaMode of ['pick', 'merge']) {
    const fields = (lines) =>
      fieldsOf(
        project({ entry: `${lines}\ntype Query { own: Int }`, ...files }).expand({ schemaMode }).document,
        'Query',
      ).join();
    assert.equal(fields('# import A from "./a"'), 'own');
    assert.equal(fields('# import Query.b from "./a"'), 'own,b');
    assert.equal(fields('# import * from "./a"\n# import Query from "./b"'), 'own,a,b');
  }
});

test("the entry's schema block names the roots", () => {
  const side = (field) => `type Port { ${field}: Int } type Subscription { ${field}: Int }`;
  const entry =
    '# import Port, Subscription from "./a"\n# import Port, Subscription from "./b"\nschema { query: Port }';
  assert.equal(
    text({ entry, a: side('a'), b: side('b') }),
    tidy('type Port { a: Int b: Int } schema { query: Port } type Subscription { b: Int }'),
  );
});

test('the two modes differ as documented', () => {
  const files = {
    entry: '# import * from "./a"\ntype Boat implements Node { id: ID } type Query { boat: Boat }',
    a: '# import Mark from "./b"\ntype Query { a: Int } scalar Unused extend schema @link',
    b: 'scalar Mark interface Node { id: ID } type Dock implements Node { id: ID }',
  };
  const kept = (schemaMode) => labels(project(files).expand({ schemaMode }).document).join();
  assert.equal(kept('pick'), 'type Query,type Boat,interface Node,type Dock');
  assert.equal(kept('merge'), 'type Boat,type Query,scalar Unused,extend schema,scalar Mark,interface Node');
  assert.equal(text({ entry: '# import * from "./a"', a: 'scalar Unused' }, 'pick'), 'scalar Unused');
});

test('a file may mix types with operations and fragments', () => {
  const a = 'fragment F on Boat { id } type Boat { id: ID } type Dock { id: ID }';
  const entry = (line) => `#import ${line}\nquery Q { boat { ...F } } extend type Query { boat: Boat }`;
  assert.deepEqual(names(project({ entry: entry('"./a"'), a }).expand().document), ['Q', 'Query', 'F', 'Boat', 'Dock']);
  assert.deepEqual(names(project({ entry: entry('F, Boat from "./a"'), a }).expand().document), [
    'Q',
    'Query',
    'F',
    'Boat',
  ]);
});
