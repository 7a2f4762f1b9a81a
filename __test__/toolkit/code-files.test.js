const { compact, graphql, toolkit, utf16 } = require('./support.js');
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { parseCode } = require('@graphql-tools/graphql-tag-pluck');
const { scratch } = require('../support/scratch.js');

const extract = (name, code, tagPluck) =>
  toolkit.extractDocumentStringFromCodeFile(new graphql.Source(code, name), { tagPluck });
const load = (name, code, options) =>
  toolkit.loadDocumentsSync(name, { cwd: scratch({ [name]: code }), ...options })[0].document;

const LIKE_THE_PEER = [
  ['a.js', 'const a = gql`\n    query A {\n      a\n   \n    }\n  `, b = graphql(`{ b }`), c = css`c {}`;'],
  [
    'a.js',
    "import tag from 'graphql-tag'; import { gql as g } from '@apollo/client'; tag`{ a }`; g(`{ b }`); h`{ c }`",
  ],
  ['a.cjs', "const tag = require('graphql-tag'); module.exports = tag`{ a }`"],
  ['a.js', 'const a = /* GraphQL */ `{ a }`; f(/* graphql */`{ b }`, /* other */ `{ c }`);\n/* GraphQL */\n`{ d }`'],
  ['a.js', 'gql`\n  query Get${kind}s { a(b: "x${y}z") ...F }\n  ${F}\n`; gql`${A}${B}`'],
  ['a.js', 'gql`{ a(b: "\\`c\\` \\\\ \\n \\u00e9 é 😀") }`'],
  ['a.js', '// gql`{ no }`\nconst s = "gql`{ no }`", r = /gql`/; /* gql`{ no }` */ x.gql`{ no }`; gql`{ yes }`'],
  ['a.js', 'export default () => <A q={gql`{ a }`}>gql`no`</A>'],
  ['a.ts', '@Component({ q: gql`{ a }` }) class A<T> { b = <T>graphql(`{ b }` as const); c = gql<T>`{ c }` }'],
  ['a.tsx', 'const A = <T,>(p: T) => <b>{useQuery(gql`{ a }`)}</b>; enum E { a }'],
  ['a.mjs', 'const a = await load(gql`{ a }`, import.meta.url)'],
  ['a.js', '// @flow\nimport type { T } from "t"; const a: T = graphql`{ a }`'],
  [
    'a.js',
    "import { q as tag } from 'mine'; tag`{ a }`; own`{ b }`; gql`{ no }`; f(/* Q */ `{ c }`)",
    { modules: [{ name: 'mine', identifier: 'q' }], globalGqlIdentifierName: 'own', gqlMagicComment: 'q' },
  ],
  ['a.js', 'gql`\n    { a }\n  `', { skipIndent: true }],
];

test('extracts what graphql-tag-pluck does', async () => {
  for (const [name, code, options] of LIKE_THE_PEER) {
    const theirs = parseCode({ filePath: name, code, options })
      .map(({ content }) => content)
      .join('\n\n');
    assert.equal(await extract(name, code, options), theirs, code);
    assert.equal(compact(load(name, code, { pluckConfig: options })), compact(graphql.parse(theirs)), code);
  }
});

test('follows braces in an interpolation, late imports and every form of require', async () => {
  assert.equal(await extract('a.js', 'gql`{ a } ${f({ b: `}` })}`'), '{ a }');
  assert.equal(await extract('a.js', 'gql`{ a(b: "\\${c}") }`'), '{ a(b: "${c}") }');
  assert.equal(await extract('a.ts', "q`{ a }`; import { graphql as q } from './generated';"), '{ a }');
  const code =
    "const { gql: a } = require('urql'), b = require('urql').gql, c = require('urql'); a`{ a }`; b`{ b }`; c`{ c }`";
  assert.equal(await extract('a.js', code), '{ a }\n\n{ b }');
});

test('returns GraphQL as it is, null without a template, and reads a file that is only named', async () => {
  assert.equal(await extract('a.ts', '  query A { a }'), '  query A { a }');
  assert.equal(await extract('a.ts', 'export const a = `{ a }`'), null);
  assert.equal(
    await extract('a.js', 'own`{ a }`; /* Q */ `{ b }`', { globalIdentifier: 'own', magicComment: 'Q' }),
    '{ a }\n\n{ b }',
  );
  const file = path.join(scratch({ 'a.ts': utf16('gql`\r\n  {\r\n    é: a\r\n  }`') }), 'a.ts');
  assert.equal(await extract(file, ''), '{\n  é: a\n}');
  assert.equal(await toolkit.extractDocumentStringFromCodeFile(file), '{\n  é: a\n}');
  await assert.rejects(extract(`${file}x`, ''), { code: 'NOT_FOUND' });
  await assert.rejects(extract('a.js', 'a;', { modules: 'x' }), TypeError);
});

test('reads the scripts of Vue and Svelte files, and nothing else in them', async () => {
  const vue = `<template><p title="<script>">gql\`{ no }\` it's</p></template>
<!-- <script>gql\`{ no }\`</script> -->
<script src="./x.js" />
<script>import tag from 'graphql-tag'; export default { a: tag\`{ a }\` }</script>
<script setup lang="ts" generic="T extends List<U>">const b: T = await tag\`{ b }\`</script>`;
  assert.equal(await extract('A.vue', vue), '{ a }\n\n{ b }');
  const svelte = `<script context=module lang='ts'>export const a = gql\`{ a }\` as A</script><script>
  export let x; $: b = graphql(\`{ b }\`)
</script>
<svelte:head><script type="application/ld+json">{ "a": 1, "b": 2 }</script></svelte:head>{#if x}<b/>{/if}`;
  assert.equal(await extract('A.svelte', svelte), '{ a }\n\n{ b }');
  await assert.rejects(extract('A.vue', '<p/>\n<script>a'), { code: 'SYNTAX', line: 2 });
  await assert.rejects(extract('A.vue', '<p/>\n<script>\nlet 1</script>'), { code: 'SYNTAX', line: 3, column: 5 });
});

test('errors point at the line and column in the code file', () => {
  const cases = {
    'a.ts': 'const é = "😀", a = gql`{ a }`, b = gql`{ b(c: ¤ }`',
    'b.ts': 'gql`{ a }`;\r\n\r\ngql`\r\n  ${\r\n  F\r\n  } { b(c: ¤ }`',
    'c.ts': 'gql`query A${\n  x\n}B {\n  b(c: "${\n y}")\n  d(e: ¤ }`',
    'd.vue': '<template/>\n<script>\n  gql`\n    { a } # note`;\n  gql`{ b(c: ¤ }`\n</script>',
    'e.ts': 'gql`\n  { a { b\n  }¤`;\ngql`query B { b }`',
  };
  for (const [name, marked] of Object.entries(cases)) {
    const before = marked.split('¤')[0].split('\n');
    const place = { code: 'SYNTAX', line: before.length, column: before.at(-1).length + 1 };
    assert.throws(() => load(name, marked.replace('¤', name === 'e.ts' ? '' : ')')), place, name);
  }
});

test('Flow that is not TypeScript is an error only if it may hold a template', async () => {
  const flow = '// @flow\ntype A = {| a: ?string |};\n';
  assert.equal(await extract('a.js', flow), null);
  await assert.rejects(extract('a.js', `${flow}gql\`{ a }\``), { code: 'SYNTAX', message: /Strip the types/ });
});

test('a comment at the end of a template does not swallow the next', () => {
  assert.equal(compact(load('a.js', 'gql`query A { a } # note`; gql`query B { b }`')), 'query A { a } query B { b }');
});

test('bytes that are not UTF-8 matter only in the GraphQL', () => {
  assert.equal(compact(load('a.js', Buffer.from('// café\ngql`{ a } # café`', 'latin1'))), '{ a }');
  assert.throws(() => load('a.js', Buffer.from('\ngql`{ a(b: "café") }`', 'latin1')), { code: 'ENCODING', line: 2 });
});

const NESTINGS = [
  ['(', 'a', ')'],
  ['[', '', ']'],
  ['{', '', '}'],
  ['a={b:', '1', '}'],
  ['f(', '', ')'],
  ['`${', 'a', '}`'],
  ['<a>', '', '</a>'],
  ['<a b={', '1', '}/>'],
  ['!', 'a', ''],
  ['a=', '1', ''],
  ['a=>', '1', ''],
  ['a?b:', 'c', ''],
  ['a**', 'a', ''],
  ['a+', 'a', ''],
  ['a.', 'a', ''],
  ['new ', 'a', ''],
  ['if(a)', ';', ''],
  ['do ', ';', ' while(a)'],
  ['class A extends ', 'B', '{}'],
  ['function f(){', '', '}'],
  ['é:', ';', ''],
  ['[")]",', '', ']'],
  ['A<', 'B', '>', 'type T='],
  ['keyof ', 'A', '', 'type T='],
  ['[', '', ']', 'type T='],
  ['{a:', 'B', '}', 'type T='],
  ['()=>', 'A', '', 'type T='],
  ['[', 'a', ']', 'let '],
  ['a.', 'a{}', '', 'namespace '],
  ['(a=', '1', ')'],
  ['a<', 'b', ''],
  ['@', 'a', ''],
  ['(/*)*/', 'a', ')'],
  ['[/*]*/', '', ']', 'type T='],
  ['A</*>*/', 'B', '>', 'type T='],
  ['`${/*}*/', 'a', '}`'],
];

test('deeply nested code is an error, whatever nests', async () => {
  for (const [open, core, close, lead = ''] of NESTINGS) {
    for (const depth of [10_500, 40_000]) {
      const code = `;${lead}${open.repeat(depth)}${core}${close.repeat(depth)}`;
      await assert.rejects(extract('a.tsx', code), ({ code }) => code === 'LIMIT' || code === 'SYNTAX', open);
    }
  }
  assert.throws(() => load('a.js', '!'.repeat(5_000_000)), { code: 'LIMIT' });
});

test('a large file that is not deep is read', () => {
  const types = 'export type A = { a: Maybe<Array<B>>; b?: Scalars["ID"] };\n'.repeat(40_000);
  assert.equal(compact(load('generated.ts', `${types}gql\`{ a }\``)), '{ a }');
});
