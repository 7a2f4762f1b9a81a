// Seeded schemas in several files, crowded with what makes a choice hard: rival definitions, `Type.field` imports,
// extensions, index files, cycles and `schema { }` blocks.
const { seeded } = require('./random.js');

const OBJECTS = ['Boat', 'Dock', 'Skipper', 'Crane'];
const ROOTS = ['Query', 'Mutation', 'Subscription'];
const FIELDS = ['alpha', 'beta', 'gamma', 'delta', 'secret'];

/**
 * Files as `{ imports: [{ to, items }], types: [{ name, fields, isExtension, isNode }], block }`, the entry first,
 * and `schemas`, their texts by key. Import number `i` stands on line `i + 1`.
 */
function rivalProject(seed, hasBareForms = false) {
  const random = seeded(seed);
  const typeOfField = new Map();
  for (const name of [...OBJECTS, ...ROOTS]) {
    for (const field of FIELDS) {
      const type = random.chance(3) ? 'Mutation' : random.pick([...OBJECTS, 'Node', 'Int', 'Int', 'Int']);
      typeOfField.set(`${name}.${field}`, type);
    }
  }
  const someFields = () => random.sample(FIELDS, 1 + random.below(4));
  const newType = (name, isExtension) => {
    const fields = !isExtension && ROOTS.includes(name) && random.chance(8) ? [] : someFields();
    return { name, fields, isExtension, isNode: OBJECTS.includes(name) && random.chance(12) };
  };
  const files = Array.from({ length: 3 + random.below(4) }, (_, index) => {
    const share = index > 0 && random.chance(15) ? 0 : index === 0 ? 10 : 45;
    const defined = [...OBJECTS, ...ROOTS].filter((name) =>
      random.chance(name === 'Query' && index === 0 ? 60 : share),
    );
    const extended = [...OBJECTS, ...ROOTS].filter(() => share > 0 && random.chance(8));
    return {
      imports: [],
      types: [...defined.map((name) => newType(name, false)), ...extended.map((name) => newType(name, true))],
      block: index === 0 && random.chance(12),
    };
  });
  const isDefined = (name) => files.some(({ types }) => types.some((type) => type.name === name && !type.isExtension));
  for (const name of [...OBJECTS, ...ROOTS]) if (!isDefined(name)) files.at(-1).types.push(newType(name, false));

  // graphql-import throws on a field of a type that the file does not define, so half of the projects ask for none.
  const isDirect = seed % 2 === 0;
  const item = (to) => {
    const own = files[to].types.filter(({ fields, isExtension }) => fields.length > 0 && !(isDirect && isExtension));
    if (isDirect && (own.length === 0 || random.chance(15))) return random.pick([...OBJECTS, 'Query']);
    const { name, fields } =
      own.length > 0 && (isDirect || random.chance(75))
        ? random.pick(own)
        : { name: random.pick([...OBJECTS, 'Query']), fields: FIELDS };
    return random.pick([name, `${name}.*`, `${name}.${random.pick(fields)}`, `${name}.${random.pick(fields)}`]);
  };
  const addImport = (from, to) => {
    const items = random.chance(22) ? [] : Array.from({ length: 1 + random.below(3) }, () => item(to));
    if (items.length === 0 || random.chance(8)) items.push('*');
    const { imports } = files[from];
    imports.splice(random.below(imports.length + 1), 0, { to, items });
  };
  for (let to = 1; to < files.length; to++) addImport(random.below(to), to);
  for (let extra = random.below(5); extra > 0; extra--) {
    addImport(random.below(files.length), 1 + random.below(files.length - 1));
  }

  // graphql-import refuses both forms, so the tests that ask it do without them.
  if (hasBareForms) {
    for (const { imports } of files) {
      for (const line of imports) line.isBare = `${line.items}` === '*' && random.chance(40);
    }
    const isIndex = random.chance(20);
    for (const file of files.filter(({ types }, index) => (index === 0 ? isIndex : types.length === 0))) {
      for (const line of file.imports) line.items = ['*'];
      Object.assign(file, { types: [], block: false, isIndex: true });
    }
  }

  const write = ({ name, fields, isExtension, isNode }) => {
    const body = fields.map((field) => `${field}: ${typeOfField.get(`${name}.${field}`)}`).join(' ');
    return `${isExtension ? 'extend ' : ''}type ${name} ${isNode ? 'implements Node' : ''} ${body && `{ ${body} }`}`;
  };
  const texts = files.map(({ imports, types, block, isIndex }, index) => [
    ...imports.map(({ to, items, isBare }) => `# import ${isBare ? '' : `${items.join(', ')} from `}"file${to}"`),
    ...types.map(write),
    block ? 'schema { query: Query mutation: Mutation subscription: Subscription }' : '',
    index === 0 && !isIndex ? 'scalar Own' : '',
    index === 1 && !isIndex ? 'interface Node' : '',
  ]);
  return { files, schemas: Object.fromEntries(texts.map((lines, index) => [`file${index}`, lines.join('\n')])) };
}

/** Two or three whole schemas with the same names, which differ in all that merging has to join. Few are invalid. */
function overlappingParts(seed) {
  const random = seeded(seed);
  // Some seeds differ in little, so that many merge without a conflict.
  const variety = random.pick([5, 15, 40]);
  const maybe = (text, percent = variety) => (random.chance(percent) ? text : '');
  const either = (usual, other) => (random.chance(variety) ? other : usual);
  const part = (index) => {
    const [repeatable, needsScope, hasScope] = [maybe('repeatable'), maybe('!', variety / 3), random.chance(70)];
    const scope = () => (hasScope && (needsScope || random.chance(40)) ? `scope: ${either('"a"', '"b"')}` : '');
    const use = () => `@cache(${random.sample([`age: ${either(1, 2)}`, scope()], 2).join(' ')})`;
    const marks = () =>
      maybe(use() + (repeatable && maybe(use())), 45) + maybe(` @tag(name: "${either('x', 'y')}")`, 30);
    const field = (name) =>
      `${name}${maybe(`(at: Int${maybe('!')})`)}: ${either('Int', maybe('ID', 10) || 'Int!')} ${marks()}`;
    const promised = [`id${maybe('(at: Int)')}: ID${maybe('!')}`, maybe('born: Int')].join(' ');
    /** A definition, an extension, or both with their contents shared out. */
    const split = (head, heading, first, second) =>
      random.chance(50)
        ? `${head} ${heading} { ${first} ${second} }`
        : `${head} { ${first} } extend ${head} ${heading} { ${second} }`;
    return [
      `directive @cache(age: Int ${hasScope ? `scope: String${needsScope}` : ''}) ${repeatable} on OBJECT | FIELD_DEFINITION ${maybe('| ENUM')}`,
      'directive @tag(name: String) repeatable on OBJECT | FIELD_DEFINITION',
      `interface Node { ${promised} }`,
      split('type Query', marks(), field(`own${index}`), `${field('shared')} boat(where: Filter, kind: Kind): Found`),
      split('type Boat', `${maybe('implements Node', 60)} ${marks()}`, promised, field(either('name', 'length'))),
      `type Dock${index} implements Node { ${promised} }`,
      `union Found = Boat ${maybe(`| Dock${index}`)}`,
      `input Filter ${maybe('@oneOf', variety / 4)} { near: Int${either('', random.pick(['!', ' = null', ' @deprecated']))} }`,
      split(
        'enum Kind',
        '',
        'SAIL',
        `${either('ROW', 'STEAM')} ${maybe(`@deprecated(reason: "${either('a', 'b')}")`)}`,
      ),
      maybe(`${random.pick(['schema', 'extend schema'])} { query: Query }`),
    ].join('\n');
  };
  return Array.from({ length: 2 + random.below(2) }, (_, index) => part(index));
}

module.exports = { overlappingParts, ROOTS, rivalProject };
