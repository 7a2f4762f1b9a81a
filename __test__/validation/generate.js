// Random schemas, and operations on them that are right but for a few seeded mistakes.
const { seeded } = require('../support/random.js');

const LEAVES = ['Int', 'Float', 'String', 'Boolean', 'ID', 'Json', 'Colour'];
const OBJECTS = ['Boat', 'Raft', 'Dock'];
const COMPOSITES = [...OBJECTS, 'Craft', 'Thing'];
const INPUTS = [...LEAVES, 'Filter', 'Choice'];
const LOCATIONS = 'QUERY MUTATION FIELD FRAGMENT_DEFINITION FRAGMENT_SPREAD INLINE_FRAGMENT VARIABLE_DEFINITION'.split(
  ' ',
);
const ANY_VALUE = [
  '1',
  '1.5',
  '"a"',
  '"""a"""',
  '"RED"',
  'true',
  'null',
  'RED',
  'PINK',
  '[]',
  '{}',
  '9999999999',
  '[1, null]',
];

const named = (type) => type.replace(/\W/g, '');
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const inParens = (items) => (items.length > 0 ? `(${items.join(', ')})` : '');

function randomSchema({ below, pick, chance, sample }) {
  // Some schemas do without a built-in scalar.
  const absent = pick(['Int', 'Float', 'ID', '', '']);
  const wrap = (types) =>
    pick(['%', '%', '%', '%!', '%!', '[%]', '[%!]!', '[[%]]']).replace('%', pick(types.filter((it) => it !== absent)));
  const deprecated = () => (chance(10) ? pick([' @deprecated', ' @deprecated(reason: "Old.")']) : '');
  const inputs = (names, types) =>
    names.map((name) => {
      const type = wrap(types);
      const fallback = type.startsWith('[')
        ? '[]'
        : { String: '"s"', Boolean: 'true', Colour: 'RED', Int: '1' }[named(type)];
      const hasDefault = fallback !== undefined && chance(40);
      return {
        name,
        type,
        isRequired: type.endsWith('!') && !hasDefault,
        sdl: `${name}: ${type}${hasDefault ? ` = ${fallback}` : ''}${deprecated()}`,
      };
    });
  const argumentsOf = () => inputs(sample(['x', 'y', 'z'], below(3)), INPUTS);
  const field = (name, types) => {
    const [type, args] = [wrap(types), chance(50) ? argumentsOf() : []];
    return { name, type, args, sdl: `${name}${inParens(args.map((it) => it.sdl))}: ${type}${deprecated()}` };
  };
  const shared = [field('id', LEAVES), field('mate', COMPOSITES)];
  const own = () => [field('a', LEAVES), field('b', LEAVES), field('p', COMPOSITES), field('q', COMPOSITES)];
  const fields = {
    Craft: shared,
    Boat: [...shared, ...own()],
    Raft: [...shared, ...own()],
    Dock: own(),
    Query: own(),
    Subscription: own(),
  };
  if (chance(80)) fields.Mutation = own();
  const objects = {
    Filter: [...inputs(['u', 'v'], LEAVES), { name: 'and', type: '[Filter]', sdl: 'and: [Filter]' }],
    Choice: ['String', 'Filter', '[Colour]'].map((type, index) => ({
      name: 'uvw'[index],
      type,
      sdl: `${'uvw'[index]}: ${type}`,
    })),
  };
  const directives = { mark: argumentsOf(), note: argumentsOf() };
  const places = { mark: sample(LOCATIONS, 5), note: LOCATIONS };
  const body = (members) => `{ ${members.map((it) => it.sdl).join(' ')} }`;
  const heading = (name) =>
    name === 'Craft' ? 'interface Craft' : `type ${name}${/Boat|Raft/.test(name) ? ' implements Craft' : ''}`;
  const sdl = [
    `scalar Json enum Colour { RED BLUE${deprecated()} } union Thing = ${sample(OBJECTS, 2).join(' | ')}`,
    `input Filter ${body(objects.Filter)} input Choice @oneOf ${body(objects.Choice)}`,
    ...Object.entries(fields).map(([name, members]) => `${heading(name)} ${body(members)}`),
    ...Object.entries(directives).map(
      ([name, args]) =>
        `directive @${name}${inParens(args.map((it) => it.sdl))}${name === 'note' ? ' repeatable' : ''} on ${places[name].join(' | ')}`,
    ),
    'directive @defer(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT',
    'directive @stream(if: Boolean! = true, label: String) on FIELD',
  ].join('\n');
  return { sdl, fields, objects, directives, places };
}

class Writer {
  /** `odds` is the chance of each mistake, in thousandths. */
  constructor(random, schema, odds, hasFragmentArguments) {
    Object.assign(this, random, { schema, odds, hasFragmentArguments });
    this.fragments = [];
    this.variables = new Map();
  }

  slips = (weight = 1) => this.below(1000) < this.odds * weight;

  /** Its name tells its type, so that a fragment and any operation agree. */
  variable(type) {
    const own = this.slips(3)
      ? this.pick([type.replace(/!$/, ''), `[${type}]`, 'Boolean', 'Int!', 'Boat', 'Nothing', '[Boat]!'])
      : type;
    const name = own.replaceAll('[', 'L').replaceAll(']', '').replaceAll('!', '_');
    this.variables.set(name, own);
    return `$${name}`;
  }

  value(type, isConstant, depth = 0) {
    const { pick, chance, slips } = this;
    if (slips())
      return pick([...ANY_VALUE, ...(isConstant ? [] : [`[${this.variable(type)}]`, `{u: ${this.variable(type)}}`])]);
    if (!isConstant && chance(25)) return this.variable(type);
    const nullable = type.replace(/!$/, '');
    if (nullable.startsWith('[')) {
      if (depth < 3 && chance(20)) return this.value(`${named(type)}!`, true, depth + 1);
      return `[${times(depth < 3 ? this.below(3) : 0, () => this.value(nullable.slice(1, -1), isConstant, depth + 1))}]`;
    }
    const members = this.schema.objects[nullable];
    if (!members)
      return (
        {
          Int: '1',
          Float: pick(['1', '2.5']),
          String: pick(['"a"', '"b"']),
          Boolean: 'true',
          ID: pick(['1', '"a"']),
          Colour: pick(['RED', 'BLUE']),
        }[nullable] ?? pick(ANY_VALUE.filter((it) => it !== 'null'))
      );
    const chosen =
      nullable === 'Choice' && !slips(3)
        ? [pick(members)].map((it) => ({ ...it, type: slips(8) ? it.type : `${it.type}!`, isRequired: true }))
        : members;
    return `{${this.pairs(chosen, isConstant, depth + 1).join(', ')}}`;
  }

  pairs(members, isConstant, depth = 0) {
    const wanted = members.filter(({ isRequired }) => (isRequired ? !this.slips() : this.chance(30)));
    if (this.slips()) wanted.push(this.pick([...members, { name: 'other', type: 'String' }]));
    return this.sample(wanted, wanted.length).map(
      ({ name, type }) => `${name}: ${this.value(type, isConstant, depth)}`,
    );
  }

  directives(location) {
    const { pick, chance, slips } = this;
    const isConstant = location === 'VARIABLE_DEFINITION';
    const one = () => {
      if (slips(2))
        return pick([
          ' @nothing',
          ' @nothing(k: $lost)',
          ' @skip(if: false)',
          ' @deprecated',
          ' @defer',
          ' @stream',
        ]).replace(isConstant ? '$lost' : '', isConstant ? '1' : '');
      const label = () =>
        inParens([
          pick([
            'label: "l"',
            'label: "m"',
            'label: null',
            'if: false',
            'if: true',
            `label: ${this.variable('String')}`,
            `if: ${this.variable('Boolean!')}`,
          ]),
        ]);
      if (/FIELD|SPREAD|INLINE/.test(location) && chance(50)) {
        if (slips(15)) return ` @${location === 'FIELD' ? 'stream' : 'defer'}${chance(70) ? label() : ''}`;
        return ` @${pick(['skip', 'include'])}(if: ${pick(['true', 'false', this.variable('Boolean!')])})`;
      }
      const name = this.schema.places.mark.includes(location) || slips(5) ? pick(['mark', 'note']) : 'note';
      return ` @${name}${inParens(this.pairs(this.schema.directives[name], isConstant))}`;
    };
    return chance(15) ? one() + (slips(8) ? one() : '') : '';
  }

  introspection() {
    const list = () => this.pick(['fields { type', 'interfaces { ofType', 'inputFields { type']);
    const depth = 1 + this.below(3);
    return `__type(name: "Boat") { ${times(depth, () => `${list()} {`).join(' ')} name ${'} } '.repeat(depth)}}`;
  }

  field(parent, depth) {
    const { pick, slips } = this;
    const all = this.schema.fields[parent] ?? [];
    const candidates = all.filter(({ type }) => depth < 3 || LEAVES.includes(named(type)));
    if (slips())
      return pick(['nothing', 'nothing { a }', '__typename(x: 1)', '__schema { description }', 'a', 'k: __typename']);
    if (parent === 'Query' && this.chance(5)) return this.introspection();
    if (candidates.length === 0 || this.chance(5)) return '__typename';
    const { name, type, args } = pick(candidates);
    const given = inParens(this.pairs(args, false));
    // Fields with arguments rarely agree, so most get a key of their own.
    const alias = slips(6)
      ? `${pick(['a', 'k', 'p'])}: `
      : args.length > 0 && !slips(10)
        ? `k${this.below(1e6)}: `
        : '';
    const hasSelections = LEAVES.includes(named(type)) === slips();
    return `${alias}${name}${given}${this.directives('FIELD')}${hasSelections ? ` ${this.selections(named(type), depth + 1)}` : ''}`;
  }

  condition(parent) {
    if (this.slips(2)) return this.pick([...COMPOSITES, 'Colour', 'Filter', 'Nothing', 'Query']);
    return this.pick(
      { Craft: ['Craft', 'Boat', 'Raft'], Boat: ['Boat', 'Craft'], Raft: ['Raft', 'Craft'], Thing: ['Thing', 'Craft'] }[
        parent
      ] ?? [parent],
    );
  }

  spread(parent) {
    const on = this.condition(parent);
    const fragment = this.pick(this.fragments.filter((it) => it.on === on));
    if (!fragment) return undefined;
    for (const [name, type] of fragment.variables) this.variables.set(name, type);
    return `...${fragment.name}${inParens(fragment.own.length > 0 ? this.pairs(fragment.own, false) : [])}${this.directives('FRAGMENT_SPREAD')}`;
  }

  selections(parent, depth, count = 1 + this.below(3)) {
    const inline = () => {
      const on = this.chance(80) ? this.condition(parent) : undefined;
      return `...${on ? ` on ${on}` : ''}${this.directives('INLINE_FRAGMENT')} ${this.selections(on ?? parent, depth + 1)}`;
    };
    const one = () =>
      (this.chance(45) && this.spread(parent)) || (depth < 3 && this.chance(20) ? inline() : this.field(parent, depth));
    return `{\n${times(count, one).join('\n')}\n}`;
  }

  declarations(variables) {
    const all = [...variables].filter(() => !this.slips());
    if (this.slips(4)) all.push(this.pick([...all, ['spare', 'String'], ['spare', 'Float']]));
    const declare = ([name, type]) => {
      const fallback =
        this.chance(20) && INPUTS.includes(named(type)) ? ` = ${this.slips(5) ? 'null' : this.value(type, true)}` : '';
      return `$${name}: ${type}${fallback}${this.directives('VARIABLE_DEFINITION')}`;
    };
    return inParens(all.map(declare));
  }

  /** It spreads only those before it, so there is no loop. */
  addFragment() {
    this.variables = new Map();
    const [name, on] = [
      `F${this.fragments.length}`,
      this.pick([...COMPOSITES, 'Boat', 'Craft', 'Query', 'Subscription']),
    ];
    const rest = `${this.directives('FRAGMENT_DEFINITION')} ${this.selections(on, 2)}`;
    const declared = this.hasFragmentArguments ? [...this.variables].filter(() => this.chance(60)) : [];
    for (const [variable] of declared) this.variables.delete(variable);
    const own = declared.map(([name, type]) => ({ name, type, isRequired: type.endsWith('!') }));
    const variables = this.variables;
    const text = `fragment ${name}${this.hasFragmentArguments ? this.declarations(declared) : ''} on ${on}${rest}`;
    this.fragments.push({ name, on, own, variables, text });
  }

  operation(name) {
    this.variables = new Map();
    const root = this.pick(['Query', 'Query', 'Query', 'Mutation', 'Subscription']);
    const count = root === 'Subscription' && !this.slips(10) ? 1 : undefined;
    const rest = `${root === 'Subscription' ? '' : this.directives(root.toUpperCase())} ${this.selections(root, 0, count)}`;
    return `${root.toLowerCase()} ${name}${this.declarations(this.variables)}${rest}`;
  }
}

/** Gives `{ sdl, fragments, operations }`, the last two as lists of texts. */
function randomProject(seed, hasFragmentArguments) {
  const random = seeded(seed);
  const schema = randomSchema(random);
  const writer = new Writer(random, schema, random.pick([0, 5, 15, 40]), hasFragmentArguments);
  times(12, () => writer.addFragment());
  const fragments = random.sample(writer.fragments, 12).map(({ text }) => text);
  return { sdl: schema.sdl, fragments, operations: times(8, (index) => writer.operation(`Q${index}`)) };
}

module.exports = { randomProject };
