// Templates that start with #graphql, and the files of Vue, Astro and Ember.
const { graphql, namesIn, toolkit, utf16 } = require('./support.js');
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { withLinks } = require('../support/platform.js');
const { scratch } = require('../support/scratch.js');

const FILES = {
  'marked.ts': [
    'const a = `#graphql\n  query A { a }\n`, no = `# GraphQL\nA heading`, tweet = `#graphql is fun\nSay we`;',
    'const b = gql`#graphql\n query B { b } ${a}`, c = String.raw`\n  #graphql \n query C { c }` as const;',
  ],
  'page.astro': [
    '---',
    "import { gql as q } from '@urql/core';",
    'const { data } = await client.query<T>(q`query A { a }`); // --- not the end',
    "if (!data) return Astro.redirect('/');",
    '---',
    "<h1>{data.a} isn't 1 < 2</h1>",
    '<script>const b: unknown = gql`query B { b }`;</script>',
    '<script type="application/ld+json">{ "a": 1 }</script>',
    '<script is:inline>gql`query C { c }`</script>',
  ],
  'boat.gts': [
    "import Component from '@glimmer/component';",
    '// A <template> in a comment',
    "const tag = '<template>', A = gql`query A { a }`;",
    "const Row: TOC<Args> = <template><li class='a'>It's {{@é}} `</li></template> satisfies Other;",
    'export default class Boat extends Component<Args> {',
    '  b = gql`query B { b }`',
    '  <template>',
    '    {{#if this.b}}<Row />{{/if}}',
    '  </template>',
    '  get c() { return gql`query C { c }`; }',
    '}',
  ],
  'boat.gjs': ['gql`query A { a }`', '<template>Hi</template>', 'gql`query B { b } query C { c }`'],
  'boat.vue': [
    '<template>',
    '  <template v-if="a > 1"><gql>not a query</gql></template>',
    '  <graphql>nor this</graphql>',
    '</template>',
    '<graphql>',
    'query A { a }',
    '</graphql>',
    '<docs>Write <script> to add code.</docs>',
    '<script setup lang="ts">const b: T = gql`query B { b }`</script>',
    '<query lang="graphql">query C { c }</query>',
    '<!-- <graphql>query No { no }</graphql> -->',
    '<i18n>{ "en": {} }</i18n>',
    '<style>a { color: red }</style>',
  ],
};

for (const [name, pieces] of Object.entries(FILES)) {
  test(`${name} gives its templates at their own places, however it is saved`, () => {
    const code = pieces.join('\n');
    const lines = code.split('\n');
    for (const saved of [code, lines.join('\r'), `\uFEFF${lines.join('\r\n')}`, utf16(code)]) {
      const options = { cwd: scratch({ [name]: saved }), onWarning: assert.fail };
      const [{ document }] = toolkit.loadDocumentsSync('*', options);
      assert.deepEqual(namesIn(document), ['A', 'B', 'C']);
      for (const { loc, name } of document.definitions) {
        const { line, column } = graphql.getLocation(loc.source, loc.start);
        assert.ok(lines[line - 1].startsWith(`query ${name.value}`, column - 1), `${line}:${column}`);
      }
    }
  });
}

test('gqlVueBlock names other blocks', () => {
  const cwd = scratch({
    'a.vue': '<page-query>query A { a }</page-query>\n<static-query>query B { b }</static-query>',
  });
  const load = (gqlVueBlock) => toolkit.loadDocumentsSync('*', { cwd, pluckConfig: { gqlVueBlock }, onWarning() {} });
  assert.deepEqual(namesIn(load('page-query')[0].document), ['A']);
  assert.deepEqual(namesIn(load(['page-query', 'static-query'])[0].document), ['A', 'B']);
});

test('a component without templates is never run, and one that is cut short is an error', () => {
  const cwd = scratch({
    'a.gqls': 'type Query { a: ID }',
    'b.astro': '<p>b</p>',
    'c.gts': 'throw 1',
    'd.astro': '---\n---',
  });
  assert.ok(toolkit.loadSchemaSync('*', { cwd }).getQueryType());
  const cut = { 'a.astro': '\n---\nconst a = 1;', 'a.vue': '\n<graphql>{ a }', 'a.gts': '\nconst a = <template>a b' };
  for (const [name, code] of Object.entries(cut)) {
    assert.throws(() => toolkit.loadDocumentsSync(name, { cwd: scratch({ [name]: code }) }), {
      code: 'SYNTAX',
      line: 2,
    });
  }
});

function warningsOn(files, options) {
  const cwd = scratch({ 'good.graphql': '{ a }', ...files });
  const warnings = [];
  const onWarning = ({ code, file, line }) => warnings.push(`${code} ${path.basename(file)}:${line}`);
  toolkit.loadDocumentsSync('*', { cwd, onWarning, ...options });
  return warnings;
}

test('a glob says where it passes over GraphQL', async () => {
  const files = {
    'a.sdl': '# The root\n"""Docs"""\ntype Query { a: ID }',
    'b.query': utf16('\n\nquery B($id: ID) { b }'),
    'c.res': 'let a = 1\nmodule C = %graphql(`\n query C { c }`)\n',
    'd.py': 'a = 1\nb = 2\nd = gql("""\n{ d { id } }""")',
    'e.mdx': '# Title\n\nexport const e = /* GraphQL */ `fragment E on T { e }`',
    'f.vue': '<template>\n\n<ApolloQuery :query="gql => gql`query F { f }`" />\n</template>',
    'g.vue': '<script>gql`{ read }`</script>\n<page-query>\nquery G { g }\n</page-query>',
    'h.vue': '<script lang="coffee">\n\nh = gql """query H { h }"""\n</script>',
    'i.svelte': '<script>let a</script>\n\n{#await run(gql`{ i }`)}{/await}',
    'j.astro': '---\n---\n<A q={`#graphql\n{ j }`} />',
  };
  const lines = { 'c.res': 2 };
  const expected = Object.keys(files).map((name) => `UNREADABLE ${name}:${lines[name] ?? 3}`);
  assert.deepEqual(warningsOn(files).sort(), expected);
  assert.deepEqual(warningsOn(files, { ignore: '?.*' }), []);
  assert.deepEqual(warningsOn({ 'a.sdl': files['a.sdl'] }, { loader: () => '{ a }' }), []);
  const cwd = scratch({ 'good.graphql': '{ a }', 'a.sdl': files['a.sdl'] });
  await assert.rejects(toolkit.loadDocuments('*', { cwd, strict: true }), { code: 'UNREADABLE', line: 3 });
});

test('a glob says so of a link that leads nowhere', withLinks, async () => {
  const cwd = scratch({ 'good.graphql': '{ a }' });
  for (const name of ['lost.graphql', 'lost.gql', '.#good.graphql']) fs.symlinkSync('gone', path.join(cwd, name));
  const files = [];
  await toolkit.loadDocuments('*.graphql', { cwd, onWarning: ({ file }) => files.push(path.basename(file)) });
  assert.deepEqual(files, ['lost.graphql']);
});

test('a glob passes over everything else in silence', () => {
  const files = {
    'README.md': '# graphql\n\nUse the `gql` tag or `graphql`:\n\n```graphql\nquery A { a }\n```',
    'main.go': 'package main\ntype Query struct { a int }',
    'a.css': 'input:focus { color: red }',
    'b.scss': 'input.big { color: red }',
    'c.yaml': 'schema: a.graphql\nquery: 1',
    'd.html': '<p>query A { a }</p>',
    'notes.txt': 'scalar types are leaves',
    'logo.bin': Buffer.from([0x89, 0, 0xff, 0xfe, 0x60]),
    empty: '',
    'e.vue': '<template><!-- gql`{ a }` --></template>\n<i18n>{ "en": {} }</i18n>\n<script>// gql`{ a }`\n</script>',
  };
  assert.deepEqual(warningsOn(files), []);
});
