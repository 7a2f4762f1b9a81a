// Assembling schemas, beside graphql-import 0.7.1 and @graphql-tools/import.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const graphql = require('graphql');
const graphqlImport = require('graphql-import');
const { scratch } = require('../../__test__/support/scratch.js');
const { importSchema } = require('../..');
const { compare, printRow, time } = require('../measure.js');
const { GITHUB_SCHEMA } = require('../project.js');

const PATIENCE_MS = 20_000;

/** What Prisma 1 generated: for each model, a type and a web of inputs that refer to those of other models. */
function generatedSchema(modelCount) {
  const models = Array.from({ length: modelCount }, (_, i) => `Model${i}`);
  const scalars = ['id', 'name', 'email', 'createdAt', 'secret'];
  const filters = scalars.flatMap((field) =>
    ['', '_not', '_in', '_lt', '_gt', '_contains', '_starts_with', '_ends_with'].map((test) => field + test),
  );
  const model = (name, i) => {
    const links = [1, 3, 7].map((step) => models[(i + step) % modelCount]);
    const list = (link) =>
      `all${link}(where: ${link}Where, orderBy: ${link}Order, first: Int, after: String): [${link}!]`;
    const nested = links.flatMap((link) =>
      ['Create', 'Update', 'Upsert', 'Connect'].map((verb) => `${name}${verb}Without${link}`),
    );
    return `
      type ${name} implements Node { ${scalars.map((field) => `${field}: ID!`)} ${links.map(list)} }
      type ${name}Connection { edges: [${name}]! count: Int! }
      enum ${name}Order { ${scalars.flatMap((field) => [`${field}_ASC`, `${field}_DESC`])} }
      input ${name}Where { AND: [${name}Where!] ${filters.map((filter) => `"""Matches ${filter}.""" ${filter}: String`).join('\n')}
        ${links.map((link) => `some${link}: ${link}Where`)} }
      input ${name}Data { ${nested.map((input) => `to${input}: ${input}`)} }
      ${nested.map((input, n) => `input ${input} { ${scalars.map((field) => `${field}: String`)} data: ${links[n % 3]}Data }`).join('\n')}`;
  };
  const mutations = models.map((name) => `create${name}(data: ${name}Data!): ${name}`);
  const queries = models.map((name) => `all${name}(where: ${name}Where): ${name}Connection`);
  const text = `interface Node { id: ID! } type Query { ${queries} } type Mutation { ${mutations} } ${models.map(model).join('')}`;
  return graphql.print(graphql.parse(text));
}

/** Timed in a process of its own, which is stopped if it takes too long. */
async function againstTools(name, entry) {
  const script = `const { processImport } = require('@graphql-tools/import'), { print } = require('graphql');
    const start = performance.now();
    print(processImport(process.argv[1]));
    console.log(String(performance.now() - start));`;
  const child = spawnSync(process.execPath, ['-e', script, entry], {
    cwd: __dirname,
    timeout: PATIENCE_MS,
    encoding: 'utf8',
  });
  const mine = await time(() => importSchema(entry).charCodeAt(0));
  if (child.error?.code === 'ETIMEDOUT')
    return printRow(name, `stopped after ${PATIENCE_MS / 1000} s, against ${mine.toFixed(1)} ms`);
  if (child.status !== 0)
    return printRow(name, `the peer failed: ${child.signal ?? /^\w*Error.*/m.exec(child.stderr)}`);
  printRow(
    name,
    `${(child.stdout / mine).toFixed(1).padStart(6)}×  (${Number(child.stdout).toFixed(1)} ms against ${mine.toFixed(1)} ms, one run)`,
  );
}

module.exports = async () => {
  const folder = scratch({
    'generated.graphql': generatedSchema(28),
    'server.graphql':
      '# import * from "./generated.graphql"\ntype Query { me: Model0, feed: [Model1!]! }\ntype Model0 { id: ID!, name: ID! }',
    'github.graphql': fs.readFileSync(GITHUB_SCHEMA),
    'few.graphql':
      '# import License, CodeOfConduct, RateLimit from "./github.graphql"\ntype Query { a: License, b: CodeOfConduct, c: RateLimit }',
  });
  for (const [name, file] of [
    ['a Prisma-shaped server', 'server.graphql'],
    ["three types of GitHub's schema", 'few.graphql'],
  ]) {
    const entry = path.join(folder, file);
    const run = (library) => () => library(entry).charCodeAt(0);
    await compare(`importSchema, ${name}, against graphql-import`, run(graphqlImport.importSchema), run(importSchema));
    await againstTools('  and against @graphql-tools/import', entry);
  }
};
