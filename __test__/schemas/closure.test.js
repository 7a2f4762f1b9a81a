// Seeded schemas with one definition of each type, cut into files with random imports: which types come, in which order.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const graphql = require('graphql');
const graphqlImport = require('graphql-import');
const { importSchema } = require('../..');
const { names } = require('../support/documents.js');
const { project } = require('../support/project.js');
const { seeded } = require('../support/random.js');

const numbered = (stem, count) => Array.from({ length: count }, (_, i) => stem + i);

/** Definitions as `{ name, text, needs, implemented }`. `Query` comes once for each file. */
function randomSchema(random, fileCount) {
  const [objects, interfaces, unions, inputs] = [
    numbered('T', 9),
    numbered('I', 2),
    numbered('U', 2),
    numbered('In', 3),
  ];
  const definitions = [];
  const define = (name, write) => {
    const definition = { name, needs: [], implemented: [] };
    const use = (list) => definition.needs[definition.needs.push(random.pick(list)) - 1];
    definitions.push(Object.assign(definition, { text: write(use, definition) }));
  };
  const fields = (use, stem) =>
    numbered(stem, 1 + random.below(2)).map((name) => {
      const args = random.chance(25) ? `(a: ${use([...inputs, 'E'])})` : '';
      return `${name}${args}: [${use([...objects, ...objects, ...interfaces, ...unions, 'S'])}] ${random.chance(10) ? `@${use(['d'])}` : ''}`;
    });
  for (const name of objects) {
    define(name, (use, definition) => {
      definition.implemented = random.chance(25) ? [use(interfaces)] : [];
      return `type ${name} ${definition.implemented.map((parent) => `implements ${parent}`)} { id: ID ${random.chance(60) ? fields(use, 'f') : ''} }`;
    });
  }
  for (const name of interfaces) define(name, () => `interface ${name} { id: ID }`);
  for (const name of unions)
    define(name, (use) => `union ${name} = ${use(objects.slice(0, 4))} | ${use(objects.slice(4))}`);
  for (const name of inputs) define(name, (use) => `input ${name} { a: ${use([...inputs, 'E', 'S'])} }`);
  define('E', () => 'enum E { A }');
  define('S', () => 'scalar S');
  define('d', (use) => `directive @d(a: ${use(['E', 'In0'])}) on FIELD_DEFINITION`);
  const files = Array.from({ length: fileCount }, () => []);
  for (const definition of definitions) files[random.chance(8) ? 0 : 1 + random.below(fileCount - 1)].push(definition);
  files.forEach((file, i) => {
    define('Query', (use) => `type Query { ${fields(use, `q${i}_`)} }`);
    file.splice(random.below(file.length + 1), 0, definitions.at(-1));
  });
  return files;
}

function randomProject(seed) {
  const random = seeded(seed);
  const files = randomSchema(random, 3 + random.below(4));
  const imports = files.map(() => []);
  const addImport = (from, to) => {
    const wanted = random.chance(25) ? ['*'] : random.sample(files[to], 1 + random.below(2)).map(({ name }) => name);
    imports[from].push({ to, wanted });
  };
  for (let to = 1; to < files.length; to++) addImport(random.below(to), to);
  for (let extra = random.below(4); extra > 0; extra--)
    addImport(random.below(files.length), 1 + random.below(files.length - 1));
  const text = (i) => [
    ...imports[i].map(({ to, wanted }) => `# import ${wanted.join(', ')} from "./${to}.graphql"`),
    ...files[i].map((each) => each.text),
  ];
  return { files, imports, ...project(Object.fromEntries(files.map((_, i) => [i, text(i).join('\n')]))) };
}

/** What `pick` must hold, by a direct reading of the rules. */
function picked({ files, imports }) {
  const named = (lines) => lines.flatMap(({ to, wanted }) => files[to].filter(({ name }) => wanted.includes(name)));
  const kept = new Set([
    ...files[0],
    ...named(imports[0]),
    ...named(imports.flat()).filter(({ name }) => name === 'Query'),
  ]);
  for (const { name, needs } of kept) {
    for (const other of files.flat())
      if (needs.includes(other.name) || other.implemented.includes(name)) kept.add(other);
  }
  return [...new Set([...kept].map(({ name }) => name))];
}

test('the result builds, has no repeats, and in pick holds just what was asked for or needed', () => {
  for (let seed = 1; seed <= 200; seed++) {
    const generated = randomProject(seed);
    for (const schemaMode of ['pick', 'merge']) {
      const { document, text, warnings } = generated.expand({ schemaMode });
      const note = `seed ${seed}, ${schemaMode}`;
      // In `merge`, the `Query` of a file that is only partly imported stays behind, with what it imports.
      const unexpected = warnings.filter(
        ({ message }) => schemaMode === 'pick' || !/"Query" brings nothing/.test(message),
      );
      assert.deepEqual([text, unexpected], [graphql.print(document), []], note);
      assert.deepEqual(graphql.validateSchema(graphql.buildASTSchema(document)), [], note);
      assert.equal(new Set(names(document)).size, document.definitions.length, note);
      if (schemaMode === 'pick') assert.deepEqual(names(document).sort(), picked(generated).sort(), note);
    }
  }
});

test('in merge, every definition is asked for, referred to, or implements an interface that is named or a field has', () => {
  for (let seed = 1; seed <= 200; seed++) {
    const { files, imports, expand } = randomProject(seed);
    const whole = new Set([0]);
    for (const file of whole) for (const { to, wanted } of imports[file]) if (wanted[0] === '*') whole.add(to);
    const asked = [...whole].flatMap((file) => [
      ...files[file].map(({ name }) => name),
      ...imports[file].flatMap(({ wanted }) => wanted),
    ]);
    const { document, text } = expand({ schemaMode: 'merge' });
    const kept = names(document);
    const named = imports.flat().flatMap(({ wanted }) => wanted);
    for (const name of asked) assert.ok(name === '*' || kept.includes(name), `seed ${seed}: ${name} is missing`);
    for (const { name, implemented } of files.flat().filter((each) => kept.includes(each.name))) {
      const isReferredTo = text.split(new RegExp(`\\b${name}\\b`)).length > 2;
      const bringsIt = (parent) => kept.includes(parent) && (named.includes(parent) || text.includes(`: [${parent}]`));
      assert.ok(
        asked.includes(name) || isReferredTo || implemented.some(bringsIt),
        `seed ${seed}: ${name} is not wanted`,
      );
    }
  }
});

test('where graphql-import gives a valid schema of the same types, the text is the same to the letter', () => {
  let compared = 0;
  for (let seed = 1; seed <= 400; seed++) {
    const generated = randomProject(seed);
    let theirs;
    try {
      theirs = graphqlImport.importSchema(generated.entry);
      graphql.buildSchema(theirs);
    } catch {
      continue;
    }
    // It drops what the entry names and never uses, and keeps what unused imports need.
    const ours = importSchema(generated.entry);
    if (`${names(graphql.parse(theirs)).sort()}` !== `${picked(generated).sort()}`) continue;
    assert.equal(ours, theirs, `seed ${seed}`);
    compared++;
  }
  assert.ok(compared > 100, `only ${compared} compared`);
});
