// biome-ignore-all lint/suspicious/noTemplateCurlyInString: these texts are about `${…}`.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { parse } = require('../..');
const { loadDocumentsSync } = require('../../dist/toolkit/index.js');
const { failure, project } = require('../support/project.js');

const messageOf = (text) => failure('SYNTAX', () => parse(text)).message;

test('the usual mistakes get a cure', () => {
  const cures = [
    [/leave the braces out/, 'type Query {}', 'input A {\n  # later\n}', 'enum A { }', 'extend interface A {}'],
    [/Name a root type/, 'schema {}'],
    [/Select at least one field/, 'query A {}', '{ a { } }'],
    [/Parentheses cannot be empty/, 'query A() { a }', '{ a() }', 'type A { b(): Int }', '{ a @b() }'],
    [/quotes on this line do not match/, '{ a(b: "c\') }', '{ a(b: "c\', d: "e") }', '{ a(b: "c”) }'],
    [/Strings take plain double quotes/, '{ a(b: \'c") }', '{ a(b: “c") }'],
    [/It starts on line 2/, 'scalar A\n"""b"\nscalar B\n'],
    [/is JavaScript/, '{ a(b: ${c}) }', 'query ($a: Int = ${b}) { c }', '{ a(b: [${c}]) }'],
  ];
  for (const [cure, ...texts] of cures) for (const text of texts) assert.match(messageOf(text), cure);
});

test('other mistakes get none of them', () => {
  for (const text of [
    '{ a(b: "it\'s) }',
    '{ a(b: "c\'" d) }',
    'type A { b: }',
    '{ a(b: {c: }) }',
    '{ a(b: {} c) }',
    '{ a(b: {}\n%',
  ]) {
    assert.match(messageOf(text), /\^$/);
  }
});

test('${…} as a value in a template is an error at its place', () => {
  const load = (body) => loadDocumentsSync(project({ 'a.js': `const q = gql\`\n${body}\`;` }).entry);
  for (const body of [
    'query A { a(b: ${c}) }',
    'query A { a(b: ${c}, d: 1) }',
    'query A { a(b: {c: ${d} }) }',
    'query A($a: Int = ${b}, $c: Int) { a }',
    'query A { a(b: ${c}${d}) }',
  ]) {
    const { message, line, column } = failure('SYNTAX', () => load(body));
    assert.match(message, /is JavaScript/);
    assert.ok(line === 2 && [1, 2].includes(column - body.indexOf('${')), message);
  }
  assert.equal(load('query A { a(b: ${prefix}NAME, c: "d: ${e}") ${f} } ${g}').length, 1);
});
