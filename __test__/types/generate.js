// Random schemas, and random documents that are valid under them.
const graphql = require('graphql');

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

const WRAPPINGS = ['T', 'T', 'T!', 'T!', 'T!', '[T]', '[T!]!', '[[T!]]!'];
const LEAVES = ['String', 'Int', 'Float', 'Boolean', 'ID', 'Colour', 'Moment'];

const INPUTS = `
  enum Colour { RED GREEN BLUE }
  scalar Moment
  directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
`;

/** A field has one type wherever it is, so that most selections can merge, except where an object narrows it. */
function randomSchema(random) {
  const objects = times(3 + random.below(5), (i) => `Object${i}`);
  const composites = [...objects, 'Wide', 'Wide', 'Narrow', 'Choice', 'Choice'];
  const wrap = (name) => random.pick(WRAPPINGS).replace('T', name);
  const leaves = times(8, (i) => `leaf${i}: ${wrap(random.pick(LEAVES))}`);
  const links = times(6, (i) => `link${i}: ${wrap(random.pick(composites))}`);
  const wide = [leaves.pop(), links.pop()];
  const narrow = [...wide, leaves.pop()];
  const kinds = [
    ['implements Wide & Narrow', [...narrow, 'kin: Wide']],
    ['implements Wide', [...wide, 'kin: Wide']],
    ['', []],
    ['implements Wide & Narrow', [...narrow, 'kin: Object0!']],
  ];
  const types = objects.map((name, i) => {
    const [heading, inherited] = kinds[i] ?? random.pick(kinds);
    return `type ${name} ${heading} { ${[...inherited, ...random.sample(leaves, 3), ...random.sample(links, 2)].join(' ')} }`;
  });
  return `${INPUTS}
    type Query { wide: Wide! choice: [Choice] object: Object0 ${[leaves[0], ...links].join(' ')} }
    interface Wide { ${wide.join(' ')} kin: Wide }
    interface Narrow implements Wide { ${narrow.join(' ')} kin: Wide }
    union Choice = ${random.sample(objects, 2 + random.below(4)).join(' | ')}
    ${types.join('\n')}`;
}

const VARIABLES = ['a', 'b', 'c'];

/** Enough selections that the generator refers to the fragments after them, and copies them no longer. */
const PADDING = times(130, (i) => `pad${i}: __typename`).join(' ');

/** `odds` has the percentages of selections that are `conditional` or `deferred`, and of sets that are `padded`. */
function randomDocument(random, schema, name, odds) {
  const composites = Object.values(schema.getTypeMap()).filter(
    (type) => graphql.isCompositeType(type) && !type.name.startsWith('__'),
  );
  const fragments = [];
  const condition = () =>
    random.chance(odds.conditional) ? ` @${random.pick(['skip', 'include'])}(if: $${random.pick(VARIABLES)})` : '';
  const directives = () => `${condition()}${random.chance(odds.deferred) ? ' @defer' : ''}`;
  const overlaps = (a) => (b) => graphql.doTypesOverlap(schema, a, b);

  function field(parent, depth) {
    const all = Object.values(parent.getFields?.() ?? {});
    const allowed = all.filter(({ type }) => depth > 0 || graphql.isLeafType(graphql.getNamedType(type)));
    const chosen = allowed.length > 0 && random.chance(88) ? random.pick(allowed) : graphql.TypeNameMetaFieldDef;
    const type = graphql.getNamedType(chosen.type);
    const head = `${random.chance(12) ? `as${chosen.name}: ` : ''}${chosen.name}`;
    const one = () => `${head}${condition()}${graphql.isLeafType(type) ? '' : ` ${set(type, depth - 1)}`}`;
    return random.chance(15) ? `${one()} ${one()}` : one();
  }

  function spread(parent, depth) {
    const known = fragments.filter((fragment) => overlaps(parent)(fragment.on) && fragment.depth <= depth);
    if (known.length > 0 && random.chance(50)) return `...${random.pick(known).name}${directives()}`;
    const on = random.pick(composites.filter(overlaps(parent)));
    const body = set(on, depth - 1);
    fragments.push({ name: `${name}Part${fragments.length}`, on, depth, body });
    return `...${fragments.at(-1).name}${directives()}`;
  }

  function inline(parent, depth) {
    const on = random.chance(75) ? random.pick(composites.filter(overlaps(parent))) : undefined;
    return `...${on ? ` on ${on}` : ''}${directives()} ${set(on ?? parent, depth - 1)}`;
  }

  function set(parent, depth) {
    const kinds = depth > 0 ? [field, field, field, spread, inline] : [field];
    const selections = times(1 + random.below(3), () => random.pick(kinds)(parent, depth));
    return `{ ${selections.join(' ')}${random.chance(odds.padded) ? ` ${PADDING}` : ''} }`;
  }

  const body = set(schema.getQueryType(), 4);
  const rest = fragments.map((fragment) => `fragment ${fragment.name} on ${fragment.on} ${fragment.body}\n`).join('');
  const used = VARIABLES.filter((variable) => `${body}${rest}`.includes(`$${variable}`));
  const variables = used.length > 0 ? `(${used.map((variable) => `$${variable}: Boolean!`).join(', ')})` : '';
  const text = `query ${name}${variables} ${body}\n${rest}`;
  const isValid = graphql.validate(schema, graphql.parse(text), undefined, { maxErrors: 1 }).length === 0;
  return isValid ? text : randomDocument(random, schema, name, odds);
}

module.exports = { randomDocument, randomSchema, times, VARIABLES };
