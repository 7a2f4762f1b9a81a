const assert = require('node:assert/strict');
const fs = require('node:fs');
const { CodeFileLoader } = require('@graphql-tools/code-file-loader');
const { GraphQLFileLoader } = require('@graphql-tools/graphql-file-loader');
const load = require('@graphql-tools/load');
const merge = require('@graphql-tools/merge');
const toolkit = require('graphql-import-native/toolkit');
const { scratch } = require('../../__test__/support/scratch.js');
const { compare, consume } = require('../measure.js');
const { generatedProject } = require('../project.js');

const component = (text, i) => `import { gql, useQuery } from '@apollo/client';
import type { Item, Page } from '../types';

export const DOCUMENT_${i} = gql\`${text.replace(/^#import.*\n/gm, '')}\`;

export interface Options${i} {
  path: string;
  first?: number;
  onError?: (error: Error) => void;
}

export function useItems${i}({ path, first = 20, onError }: Options${i}): Page<Item> {
  const { data, loading, fetchMore } = useQuery<{ items: Item[] }>(DOCUMENT_${i}, { variables: { path, first }, onError });
  const items = (data?.items ?? []).filter((item) => item.state !== 'closed');
  return { items, loading, more: () => fetchMore({ variables: { after: items.at(-1)?.id } }) };
}
`;

/** A module of a server: its own types, and a share of the roots and of a common type. */
const serverModule = (i) => `
"Thing number ${i}"
type Thing${i} implements Node {
  id: ID!
  name(locale: String = "en"): String
  state: State${i}!
  related(first: Int, after: String): [Thing${i >> 1}!]!
  createdAt: String @deprecated(reason: "Use history")
}
enum State${i} { DRAFT OPEN CLOSED }
input Thing${i}Input { name: String! state: State${i} = DRAFT }
interface Node { id: ID! }
type Query { thing${i}(id: ID!): Thing${i} things${i}(first: Int): [Thing${i}!]! }
type Mutation { saveThing${i}(input: Thing${i}Input!): Thing${i} }
`;

async function compareSame(name, theirs, ours, options) {
  assert.equal(await ours(), await theirs(), `${name}: the two results differ in size`);
  await compare(name, theirs, ours, options);
}

// Always on generated files: the peer knows no aliases.
module.exports = async () => {
  const { root, files } = generatedProject();
  const code = scratch(
    Object.fromEntries(files.map((file, i) => [`f${i % 40}/use${i}.ts`, component(fs.readFileSync(file, 'utf8'), i)])),
  );
  const size = (sources) => sources.reduce((sum, { document }) => sum + consume(document), 0);
  for (const [kind, pattern, cwd, loader] of [
    ['GraphQL', '**/*.graphql', root, new GraphQLFileLoader()],
    ['TypeScript', '**/*.ts', code, new CodeFileLoader()],
  ]) {
    await compareSame(
      `loadDocuments, ${files.length} ${kind} files, @graphql-tools/load`,
      async () => size(await load.loadDocuments(pattern, { cwd, loaders: [loader] })),
      async () => size(await toolkit.loadDocuments(pattern, { cwd })),
      { rounds: 7, warmUp: 2 },
    );
  }

  const texts = Array.from({ length: 500 }, (_, i) => serverModule(i));
  await compareSame(
    'mergeTypeDefs, 500 texts, @graphql-tools/merge',
    () => consume(merge.mergeTypeDefs(texts)),
    () => consume(toolkit.mergeTypeDefs(texts)),
  );
};
