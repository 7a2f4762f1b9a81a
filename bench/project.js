// The operation files that the suites work on: { root, files, alias }, all absolute.
const fs = require('node:fs');
const path = require('node:path');
const { seeded } = require('../__test__/support/random.js');
const { scratch } = require('../__test__/support/scratch.js');

const FIELDS = 'id name title state createdAt updatedAt webUrl avatarUrl description count path iid'.split(' ');
const LINKS = 'author project group milestone labels notes pipeline assignees nodes pageInfo'.split(' ');

function selections(random, depth, spreads = []) {
  const indent = '  '.repeat(depth);
  const lines = random.sample(FIELDS, 2 + random.below(3));
  for (const link of random.sample(LINKS, depth < 3 ? random.below(3) : 0)) {
    lines.push(
      `${link}${random.below(4) === 0 ? '(first: 20, sort: CREATED_DESC)' : ''} ${selections(random, depth + 1)}`,
    );
  }
  lines.push(...spreads.map((name) => `...${name}`));
  return `{\n${lines.map((line) => `${indent}${line}\n`).join('')}${indent.slice(2)}}`;
}

/** 200 shared fragments and 800 named operations, which import up to three fragments each. */
function generatedProject() {
  const random = seeded(1);
  const files = {};
  const withImports = (folder, ids, head) => {
    const imports = ids.map((id) => `#import "${folder}/part${id}.graphql"\n`).join('');
    return `${imports}\n${head} ${selections(
      random,
      1,
      ids.map((id) => `Part${id}`),
    )}\n`;
  };
  const ids = (below, most) => random.sample([...Array(below).keys()], random.below(most + 1));
  for (let i = 0; i < 200; i++) {
    files[`fragments/part${i}.graphql`] = withImports('.', i < 60 ? [] : ids(i >> 1, 2), `fragment Part${i} on Item`);
  }
  for (let i = 0; i < 800; i++) {
    const head = `query Screen${i}($path: ID!, $first: Int = 20)`;
    files[`features/f${i % 40}/screen${i}.graphql`] = withImports('../../fragments', ids(200, 3), head);
  }
  const root = scratch(files);
  return { root, alias: {}, files: Object.keys(files).map((name) => path.join(root, name)) };
}

/** The files under `folder` that expand. Each of `aliases` is `KEY=DIR`, with DIR relative to the folder. */
function corpusProject(folder, aliases) {
  const { expandSync } = require('..');
  const root = fs.realpathSync(folder);
  const alias = Object.fromEntries(
    aliases.map((pair) => pair.split('=')).map(([key, to]) => [key, path.resolve(root, to)]),
  );
  const holdsOperations = (file) => {
    try {
      return expandSync(file, { alias }).document.definitions.every((definition) => definition.selectionSet);
    } catch {
      return false;
    }
  };
  const names = fs.readdirSync(root, { recursive: true }).filter((name) => /\.(graphql|gql)$/.test(name));
  return {
    root,
    alias,
    files: names
      .sort()
      .map((name) => path.join(root, name))
      .filter(holdsOperations),
  };
}

const GITHUB_SCHEMA = path.join(__dirname, '../node_modules/@octokit/graphql-schema/schema.graphql');

module.exports = { corpusProject, generatedProject, GITHUB_SCHEMA };
