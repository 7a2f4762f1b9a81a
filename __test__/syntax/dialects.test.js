// Syntax beyond the default. The oracle is the version of graphql-js that has it, with the same options.
const assert = require('node:assert/strict');
const { describe, test } = require('node:test');
const graphql16 = require('graphql');
const graphql17 = require('graphql17');
const ours = require('../..');
const { gqlImport } = require('../support/command.js');
const { definitionGenerator } = require('../support/generate-document.js');
const { failure, project } = require('../support/project.js');
const { seeded } = require('../support/random.js');

const DIALECTS = [
  [{}, graphql16],
  [{ allowLegacyFragmentVariables: true }, graphql16],
  [{ graphqlVersion: 17 }, graphql17],
  [{ experimentalFragmentArguments: true }, graphql17],
];
const EVERYTHING = { graphqlVersion: 17, experimentalFragmentArguments: true };

const expanded = (source, options) => ours.expandSync('entry.graphql', { source, ...options });

for (const [seed, [options, graphql]] of DIALECTS.entries()) {
  describe(JSON.stringify(options), () => {
    test('valid text gives the same tree and printed text, parsed by us or handed in as nodes', () => {
      const next = definitionGenerator(
        seeded(seed + 1),
        graphql === graphql17 ? { ...options, graphqlVersion: 17 } : options,
      );
      for (let i = 0; i < 400; i++) {
        const text = next();
        const note = JSON.stringify(text);
        const expected = graphql.parse(new graphql.Source(text, 'given.graphql'), options);
        assert.equal(JSON.stringify(ours.parse(text, options)), JSON.stringify(expected), note);
        const bare = { ...options, noLocation: true };
        assert.deepEqual(expanded(text, bare).document, graphql.parse(text, bare), note);
        assert.equal(expanded(text, options).text, graphql.print(expected), note);
        assert.equal(expanded('#import "x"', { ...options, resolver: () => expected }).text, graphql.print(expected));
      }
    });

    test('text of other dialects, and damaged text, fails at the same place', () => {
      const random = seeded(seed + 10);
      const next = definitionGenerator(random, EVERYTHING);
      const verdict = ({ parse }, text) => {
        try {
          return JSON.stringify(parse(text, options));
        } catch ({ locations }) {
          return locations;
        }
      };
      for (let i = 0; i < 1000; i++) {
        const whole = next();
        const at = random.below(whole.length);
        const text = i % 2 ? whole : whole.slice(0, at) + random.pick([...'(){}@$. "', '']) + whole.slice(at + 2);
        assert.deepEqual(verdict(ours, text), verdict(graphql, text), JSON.stringify(text));
      }
    });
  });
}

test('under graphql 17, values and the arguments of spreads wrap at the same length', () => {
  const shapes = ['[X, 1]', '{k: X, e: {}, l: []}', '[[{k: [X, $v]}], null]'];
  for (let length = 40; length < 82; length++) {
    for (const string of [`"😀\\n${'x'.repeat(length)}"`, `"""é\n${'x'.repeat(length)}"""`]) {
      for (const value of shapes.map((shape) => shape.replace('X', string))) {
        const text = `{ a { b(c: ${value}) @d(e: ${value}) ...F(g: ${value}) } }`;
        assert.equal(expanded(text, EVERYTHING).text, graphql17.print(graphql17.parse(text, EVERYTHING)));
      }
    }
  }
  const deep = `{ a(b: ${'[{k: '.repeat(200)}1${'}]'.repeat(200)}) }`;
  assert.equal(expanded(deep, EVERYTHING).text, graphql17.print(graphql17.parse(deep)));
});

test('a syntax error names the option that would cure it, and that option does', () => {
  const cures = {
    'fragment A($b: Int) on T { c }': 'allowLegacyFragmentVariables',
    '{ ...A(b: 1) }': 'experimentalFragmentArguments',
    'directive @a @b on FIELD': 'graphqlVersion',
    'directive @a(b: Int) @c repeatable on FIELD': 'graphqlVersion',
    'extend directive @a @b': 'graphqlVersion',
    'directive @a on FRAGMENT_VARIABLE_DEFINITION': 'graphqlVersion',
    '{ a {} }': 'graphqlVersion',
  };
  for (const [text, option] of Object.entries(cures)) {
    const { folder, expand } = project({ entry: text });
    assert.ok(failure('SYNTAX', () => ours.parse(text)).message.includes(option), text);
    expand({ [option]: option === 'graphqlVersion' ? 17 : true });
    const [flag] = /--[a-z-]+( 17)?/.exec(failure('SYNTAX', expand).message);
    assert.equal(gqlImport(folder, `expand entry.graphql ${flag}`).status, 0, flag);
  }
});

test('every function takes the options, for imported files too', async () => {
  const options = { experimentalFragmentArguments: true };
  const page = 'query Page { ...Shot(size: {w: 1}) }';
  const photo = (name) => `fragment ${name}($size: Size = {w: 2}) on T { url(size: $size) ...Tag(of: $size) }`;
  const tag = 'fragment Tag($of: Size) on T { tag(of: $of) }';
  const entryText = `#import { Photo as Shot } from "./photo"\n${page}`;
  const { entry } = project({ entry: entryText, photo: `${photo('Photo')} ${tag}` });
  const expected = graphql17.print(graphql17.parse(`${page} ${photo('Shot')} ${tag}`, options));
  const given = graphql17.parse(new graphql17.Source(entryText, entry), options);
  const imported = await ours.resolver(entry, './photo', options);
  const results = [
    ours.expandSync(entry, options),
    await ours.expand(entry, { ...options, resolver: async () => undefined }),
    (await ours.expandAll([entry], options))[0].value,
    { document: await ours.processDocumentImports(given, undefined, options) },
    { document: ours.expandDocumentImports(given, [{ document: imported, imports: ['Photo as Shot'] }]) },
  ];
  for (const { document, text = expected } of results) {
    assert.deepEqual([graphql17.print(document), text], [expected, expected]);
  }
  const sdl = 'directive @a @deprecated on OBJECT\n\ntype Query @a {\n  b: Int\n}';
  assert.match(ours.importSchema(sdl, {}, { graphqlVersion: 17 }), /directive @a @deprecated on OBJECT/);
});

test('fragments that differ only in the arguments of a spread are in conflict', () => {
  const files = { entry: '#import "./b"\nfragment A on T { ...C(n: 1) }', b: 'fragment A on T { ...C(n: 2) }' };
  failure('CONFLICT', () => project(files).expand(EVERYTHING));
});

test('graphqlVersion: 16 beside fragment arguments keeps the text of 16', () => {
  const { text } = expanded('{ ...A(b: {c: 1}) }', { ...EVERYTHING, graphqlVersion: 16 });
  assert.equal(text, '{\n  ...A(b: {c: 1})\n}');
});

test('a wrong value is refused', () => {
  for (const options of [{ graphqlVersion: '17' }, { graphqlVersion: 15 }, { allowLegacyFragmentVariables: 1 }]) {
    assert.throws(() => ours.parse('{ a }', options), TypeError);
    assert.throws(() => expanded('{ a }', options), TypeError);
  }
});
