// Whatever graphql-js returns for a random operation has that operation's type, and a damaged result has not. No type
// promises a field that a result lacks.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { addTypenameToDocument } = require('@apollo/client/utilities');
const graphql16 = require('graphql');
const graphql = require('graphql17');
const { seeded } = require('../support/random.js');
const { randomDocument, randomSchema, times, VARIABLES } = require('./generate.js');
const { generate, tsc, typedProject } = require('./support.js');

const SEEDS = Number(process.env.SEEDS ?? 4);
const PLAIN = { conditional: 0, deferred: 0, padded: 0 };
const ODDS = [
  PLAIN,
  { ...PLAIN, conditional: 35 },
  { ...PLAIN, conditional: 15, deferred: 35 },
  { conditional: 25, deferred: 5, padded: 10 },
];

const LEAVES = { String: 'text', Int: 1, Float: 1.5, Boolean: true, ID: 7, Colour: 'GREEN', Moment: { year: 1 } };

function randomValue(random, schema, type) {
  if (!graphql.isNonNullType(type) && random.chance(15)) return null;
  const inner = graphql.getNullableType(type);
  if (graphql.isListType(inner)) return times(random.below(3), () => randomValue(random, schema, inner.ofType));
  if (graphql.isLeafType(inner)) return LEAVES[inner.name];
  return { __typename: (graphql.isAbstractType(inner) ? random.pick(schema.getPossibleTypes(inner)) : inner).name };
}

/** The first payload, which lacks what is deferred, and every field that was resolved on the way. */
async function execute(random, schema, text) {
  const fields = [];
  const fieldResolver = (_source, _args, _context, { path, returnType }) => {
    fields.push({ path, type: returnType });
    return randomValue(random, schema, returnType);
  };
  const variableValues = Object.fromEntries(VARIABLES.map((name) => [name, random.chance(50)]));
  const document = graphql.parse(text);
  const result = await graphql.experimentalExecuteIncrementally({ schema, document, variableValues, fieldResolver });
  const { data, errors } = result.initialResult ?? result;
  assert.equal(errors, undefined);
  return { data, fields };
}

/** A copy of `data` with one fault, if the chosen field is there and can be wrong. */
function damage(random, { data, fields }, isCertain) {
  const { path, type } = random.pick(fields) ?? {};
  const keys = graphql.responsePathAsArray(path);
  const copy = structuredClone(data);
  const [owner, key] = [keys.slice(0, -1).reduce((value, step) => value?.[step], copy), keys.at(-1)];
  if (owner?.[key] === undefined) return undefined;
  const name = graphql.getNamedType(type).name;
  const faults = name === 'Moment' ? [] : [() => (owner[key] = name === 'Colour' ? 'PINK' : [[[[0]]]])];
  if (isCertain) faults.push(() => delete owner[key]);
  if (isCertain && graphql.isNonNullType(type) && name !== 'Moment') faults.push(() => (owner[key] = null));
  if (faults.length === 0) return undefined;
  random.pick(faults)();
  return copy;
}

/** The objects that a type may have under a key, in any member of a union and at any depth of lists. */
const AT = `type Item<T> = T extends (infer Inner)[] ? Item<Inner> : NonNullable<T>;
type At<T, Key> = T extends unknown ? (Key extends keyof T ? Item<T[Key]> : never) : never;`;

/** For each key that one of `keySets` has and another lacks, a read that must not compile. */
function unsafeReads(type, keySets) {
  const lacking = [...new Set(keySets.flat())].filter((key) => !keySets.every((keys) => keys.includes(key)));
  return lacking.flatMap((key) => ['// @ts-expect-error: lacking', `(owner: ${type}): {} | null => owner.${key};`]);
}

function readsOfResults(results) {
  const byType = new Map();
  const visit = (value, type) => {
    if (Array.isArray(value)) return value.forEach((item) => void visit(item, type));
    if (typeof value !== 'object' || value === null) return;
    byType.set(type, [...(byType.get(type) ?? []), Object.keys(value)]);
    for (const key of Object.keys(value)) visit(value[key], `At<${type}, '${key}'>`);
  };
  visit(results, 'Result');
  return [...byType].flatMap(([type, keySets]) => unsafeReads(type, keySets));
}

function readsOfFragments(schema, name, text) {
  const fragments = graphql.parse(text).definitions.slice(1);
  const typesOf = ({ typeCondition }) => {
    const type = schema.getType(typeCondition.name.value);
    return graphql.isAbstractType(type) ? schema.getPossibleTypes(type) : [type];
  };
  const keysOf = (node, object) => {
    if (node.kind === 'Field') return (node.alias ?? node.name).value;
    const inner = node.selectionSet ? node : fragments.find((it) => it.name.value === node.name.value);
    if (inner.typeCondition && !typesOf(inner).includes(object)) return [];
    return inner.selectionSet.selections.flatMap((selection) => keysOf(selection, object));
  };
  return fragments.flatMap((fragment) => {
    const keySets = typesOf(fragment).map((object) => keysOf(fragment, object));
    return unsafeReads(`import('./${name}.graphql').${fragment.name.value}Fragment`, keySets);
  });
}

const withTypenames = (text) => graphql16.print(addTypenameToDocument(graphql16.parse(text)));

async function linesFor(random, schema, name, text, isCertain) {
  // Apollo Client adds `__typename` to a fragment on the root too, where the types leave it out.
  const lines = [`type Result = import('./${name}.graphql').${name}Query & { __typename?: 'Query' };`];
  const results = [];
  for (let run = 0; run < 6; run++) {
    // Half of the runs see the result after everything has arrived.
    const result = await execute(random, schema, run % 2 ? text : text.replaceAll('@defer', '@defer(if: false)'));
    results.push(result.data);
    lines.push(`export const whole${run}: Result = ${JSON.stringify(result.data)};`);
    const damaged = damage(random, result, isCertain);
    if (damaged) lines.push('// @ts-expect-error', `export const damaged${run}: Result = ${JSON.stringify(damaged)};`);
  }
  return [...lines, AT, ...readsOfResults(results), ...readsOfFragments(schema, name, text)];
}

for (let seed = 1; seed <= SEEDS; seed++) {
  const addsTypename = seed % 2 === 0;
  test(`results fit their types under schema ${seed}${addsTypename ? ', with --typename' : ''}`, async () => {
    const random = seeded(seed);
    const sdl = randomSchema(random);
    const [forValidation, schema] = [graphql16.buildSchema(sdl), graphql.buildSchema(sdl)];
    const files = { 'schema.graphql': sdl };
    for (let i = 0; i < 40; i++) {
      const [name, odds] = [`Q${i}`, ODDS[i % ODDS.length]];
      const text = randomDocument(random, forValidation, name, odds);
      // Without `__typename`, an object that lacks a field may pass for one of another type.
      const isCertain = addsTypename && odds === PLAIN;
      const lines = await linesFor(random, schema, name, addsTypename ? withTypenames(text) : text, isCertain);
      Object.assign(files, { [`${name}.graphql`]: text, [`${name}.results.ts`]: lines.join('\n') });
    }
    for (const mark of ['@ts-expect-error\n', '@ts-expect-error: lacking'])
      assert.ok(Object.values(files).join().split(mark).length > 60, mark);
    const root = typedProject(files);
    generate(root, ...(addsTypename ? ['--typename'] : []));
    const errors = tsc(root);
    const [, name, line] = /^(Q\d+)\.results\.ts\((\d+)/.exec(errors[0] ?? '') ?? [];
    const result = files[`${name}.results.ts`]?.split('\n').slice(line - 1, Number(line) + 1);
    assert.equal(errors.length, 0, [errors[0], sdl, files[`${name}.graphql`], result].join('\n\n'));
  });
}
