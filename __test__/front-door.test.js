// Follows the README and docs/getting-started.md, with the package already installed.
const assert = require('node:assert/strict');
const path = require('node:path');
const { test } = require('node:test');
const { change, installed, link, node, REPOSITORY, succeed } = require('./hosts/support.js');
const { read, SAME, tsc, tsconfig, typedApp } = require('./types/support.js');

const PROGRAMS = {
  'npx gql-import': path.join(REPOSITORY, 'bin/gql-import.js'),
  'npx vite': installed('vite/bin/vite.js'),
  'npx tsc': installed('typescript/bin/tsc'),
  node: '--',
};

/** The files of a page, each with the comment that names it, its commands, and the error that it shows. */
function partsOf(page) {
  const blocks = [...read(REPOSITORY, page).matchAll(/^```(\w*)\n(.*?)^```/gms)];
  const textsIn = (language) => blocks.filter((block) => block[1] === language).map((block) => block[2]);
  const files = blocks.flatMap(
    ([, , text]) =>
      /^(?:#|\/\/) (\S+)\n/
        .exec(text)
        ?.slice(1)
        .map((name) => [name, text]) ?? [],
  );
  const commands = textsIn('sh').flatMap((text) => text.match(/^(npx|node) .*/gm) ?? []);
  return { files: Object.fromEntries(files), commands, error: textsIn('')[0] };
}

function argumentsOf(command) {
  const [start, program] = Object.entries(PROGRAMS).find(([words]) => command.startsWith(words));
  return [program, ...command.slice(start.length).split(' ').filter(Boolean)];
}

test("the README's example has the type and the error that it shows", async () => {
  const { files, error } = partsOf('README.md');
  const [, type] = /Boats \}\); \/\/ (.*)/.exec(files['src/main.ts']);
  const root = typedApp({
    ...files,
    'package.json': '{ "type": "module" }',
    'tsconfig.json': tsconfig({ skipLibCheck: true }),
    'schema.graphql': 'type Query { boats: [Boat!]! } type Boat { name: String! length: Float }',
    'src/client.ts': `import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
      export const client = { query: async <Data>(_: { query: TypedDocumentNode<Data, never> }) => ({ data: {} as Data }) };`,
  });
  link(installed('@graphql-typed-document-node'), path.join(root, 'node_modules/@graphql-typed-document-node'));
  const build = argumentsOf('npx vite build --ssr src/main.ts');
  await succeed(root, build);
  change(root, { 'src/main.ts': `${files['src/main.ts']}${SAME}same<typeof data, ${type}>(true);` });
  assert.deepEqual(tsc(root), []);
  change(root, { 'src/hull.graphql': files['src/hull.graphql'].replace('length', 'lenght') });
  const { output } = await node(root, build);
  const lines = error.trimEnd().split('\n');
  for (const line of lines) assert.ok(output.replaceAll('\\', '/').includes(line), output);
});

test('the commands of the getting-started page work, and its mistake gives its error', async () => {
  const { files, commands, error } = partsOf('docs/getting-started.md');
  const root = typedApp({ ...files, 'package.json': '{ "type": "module" }' });
  const outputs = [];
  for (const command of commands) outputs.push((await succeed(root, argumentsOf(command))).stdout);
  assert.equal(outputs.filter((text) => /^query Crew.*^fragment Badge/ms.test(text)).length, 2);
  change(root, { 'src/badge.graphql': files['src/badge.graphql'].replace('age', 'ages') });
  const [checked, built] = await Promise.all(commands.slice(1, 3).map((it) => node(root, argumentsOf(it))));
  assert.ok(checked.output.startsWith(error), checked.output);
  assert.equal(built.status, 1);
});
