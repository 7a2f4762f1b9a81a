// Templates that start with #graphql, and the files of Vue, Astro and Ember.
const { graphql, namesIn, toolkit, utf16 } = require('./support.js');
const assert = require('node:assert/strict');
const { test } = require('node:test');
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
    for (const saved of [code, `\uFEFF${lines.join('\r\n')}`, utf16(code)]) {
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
