// Projects with a `schema.graphql` and a folder `documents`.
const fs = require('node:fs');
const graphql = require('graphql');
const { seeded } = require('../__test__/support/random.js');
const { scratch } = require('../__test__/support/scratch.js');
const { GITHUB_SCHEMA } = require('./project.js');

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

/**
 * `size` files on GitHub's schema, which is there as `schema.json` too. A tenth are fragments on what a repository
 * lists, and each operation spreads three. With `byGlob` half are, and it takes them by name from a glob of all.
 */
function githubProject(size, { byGlob = false } = {}) {
  const { buildSchema, getNamedType, introspectionFromSchema, isLeafType, isRequiredArgument, printSchema } = graphql;
  const schema = buildSchema(fs.readFileSync(GITHUB_SCHEMA, 'utf8'), { assumeValid: true });
  const files = {
    'schema.graphql': printSchema(schema),
    'schema.json': JSON.stringify(introspectionFromSchema(schema)),
  };
  const plainFields = (type) =>
    Object.values(type?.getFields?.() ?? {}).filter(({ args }) => !args.some(isRequiredArgument));
  const lists = plainFields(schema.getType('Repository')).flatMap(({ name, type, args }) => {
    const item = getNamedType(getNamedType(type).getFields?.().nodes?.type);
    const leaves = plainFields(item).filter((field) => isLeafType(getNamedType(field.type)));
    return leaves.length > 0 && args.some((it) => it.name === 'first') ? { name, item, leaves } : [];
  });
  const random = seeded(1);
  const fragments = Math.ceil(size / (byGlob ? 2 : 10));
  times(fragments, (i) => {
    const { item, leaves } = lists[i % lists.length];
    const fields = random.sample(leaves, 12).map(({ name }) => `  ${name}\n`);
    files[`documents/parts/part${i}.graphql`] = `fragment Part${i} on ${item} {\n${fields.join('')}}\n`;
  });
  times(size - fragments, (i) => {
    const parts = [...new Set(times(3, () => random.below(fragments)))];
    const imports = parts.map(
      (n) => `#import ${byGlob ? `Part${n} from "./parts/*"` : `"./parts/part${n}.graphql"`}\n`,
    );
    const body = parts.map((n) => `list${n}: ${lists[n % lists.length].name}(first: $first) { nodes { ...Part${n} } }`);
    const head = `query Screen${i}($name: String!, $first: Int = 20)`;
    files[`documents/screen${i}.graphql`] =
      `${imports.join('')}${head} { repository(owner: "o", name: $name) { ${body} } }\n`;
  });
  return scratch(files);
}

module.exports = { FRAGMENTS, githubProject, OPERATIONS, typedProject };
