// `gql-import types` against GraphQL Code Generator, whole process against whole process.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { codeGenerator } = require('../../__test__/support/code-generator.js');
const { executable } = require('../../__test__/support/command.js');
const { seeded } = require('../../__test__/support/random.js');
const { scratch } = require('../../__test__/support/scratch.js');
const { install } = require('../../scripts/matrix/install.js');
const { compare, printRow } = require('../measure.js');

const MATRIX = path.join(__dirname, '../../scripts/matrix');
const [TYPES, FRAGMENTS, OPERATIONS] = [150, 25, 50];

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** Each type has a dozen described fields and three links to later ones. Fragment `i` is on type `i`. */
function typedProject() {
  const random = seeded(1);
  const leaves = ['ID!', 'String', 'String!', 'Int', 'Boolean!', '[String!]!', 'Date', 'State!'];
  const links = times(TYPES, (i) => times(3, () => Math.min(i + 1 + random.below(12), TYPES - 1)));
  const typeOf = (i) => {
    const fields = times(
      12,
      (n) => `  "The value of field ${n}, as it was last saved."\n  field${n}: ${random.pick(leaves)}`,
    );
    const linked = links[i].map(
      (to, n) => `  link${n}: ${random.pick(['#', '#!', '[#!]!']).replace('#', `Type${to}`)}`,
    );
    return `type Type${i} {\n${[...fields, ...linked].join('\n')}\n}`;
  };
  const roots = times(FRAGMENTS, (i) => `root${i}(where: Where): Type${i}`).join('\n');
  const files = {
    'schema.graphql': `scalar Date\nenum State { DRAFT OPEN CLOSED }\ninput Where { id: ID states: [State!] not: Where }
      type Query {\n${roots}\n}\n${times(TYPES, typeOf).join('\n')}`,
  };
  const select = (type, depth, imports) => {
    const fields = random.sample(
      times(12, (n) => `field${n}`),
      3 + random.below(6),
    );
    for (const [n, to] of depth > 0 ? links[type].entries() : []) {
      if (to < FRAGMENTS && random.chance(60)) {
        imports.add(`#import "./part${to}.graphql"\n`);
        fields.push(`link${n} { ...Part${to} }`);
      } else if (random.chance(60)) fields.push(`link${n} ${select(to, depth - 1, imports)}`);
    }
    return `{\n${fields.join('\n')}\n}`;
  };
  const add = (name, type, wrap) => {
    const imports = new Set();
    const body = wrap(select(type, 2, imports));
    files[`documents/${name}.graphql`] = `${[...imports].join('')}${body}\n`;
  };
  times(FRAGMENTS, (i) => add(`part${i}`, i, (body) => `fragment Part${i} on Type${i} ${body}`));
  times(OPERATIONS, (i) =>
    add(
      `screen${i}`,
      i % FRAGMENTS,
      (body) => `query Screen${i}($where: Where) { root${i % FRAGMENTS}(where: $where) ${body} }`,
    ),
  );
  return scratch(files);
}

module.exports = async () => {
  const name = `types, ${FRAGMENTS + OPERATIONS} generated files, against GraphQL Code Generator`;
  if (process.platform !== 'linux' || process.arch !== 'x64') return printRow(name, 'needs Linux x64');
  // The generator needs a newer Node than this project does, so both sides run on the version matrix's.
  const [stack, nodes] = await Promise.all([
    install(path.join(MATRIX, 'stacks/codegen')),
    install(path.join(MATRIX, 'nodes'), '--no-bin-links'),
  ]);
  const node = path.join(nodes, 'node_modules/node-24.21.0/bin/node');
  const root = typedProject();
  const theirs = codeGenerator(root, { modules: path.join(stack, 'node_modules'), node });
  const args = [executable, 'types', 'documents', '--schema', 'schema.graphql'];
  const ours = () => assert.equal(spawnSync(node, args, { cwd: root }).status, 0);
  await compare(name, theirs, ours, { rounds: 5, warmUp: 1 });
  const written = fs.readdirSync(path.join(root, 'documents')).filter((file) => file.endsWith('.d.ts'));
  assert.equal(written.length, FRAGMENTS + OPERATIONS);
};
