// What the declarations say, judged by the compiler. __test__/hosts/codegen-types.js compares them with the oracle.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { generate, read, readSchemaFile, SAME, SCHEMA, tsc, tsconfig, typedProject } = require('./support.js');

/** Each case is a document with an operation `A`, and the type of its result. */
function assertResults(cases, ...flags) {
  const files = cases.flatMap(([text, type], i) => [
    [`case${i}.graphql`, text],
    [`case${i}.ts`, `import { A } from './case${i}.graphql';${SAME}same<ResultOf<typeof A>, ${type}>(true);`],
  ]);
  const root = typedProject({ 'schema.graphql': SCHEMA, ...Object.fromEntries(files) });
  generate(root, ...flags);
  assert.deepEqual(tsc(root), []);
}

function assertCompiles(files, uses, ...flags) {
  const root = typedProject({ 'schema.graphql': SCHEMA, ...files, 'uses.ts': `${uses}${SAME}` });
  generate(root, ...flags);
  assert.deepEqual(tsc(root), []);
  return root;
}

const EMPTY = 'Record<symbol, never>';
const IF = 'query A($a: Boolean!, $b: Boolean!)';

test('results: aliases, merged fields, interfaces, unions, conditions and @defer', () => {
  assertResults([
    [
      'query A { boat { title: name length flag built } boat { id } }',
      `{ boat: { title: string; length: number | null; flag: 'RED' | 'BLUE' | null; built: unknown; id: string } }`,
    ],
    [
      'query A { vessel { kind: __typename id ... on Raft { logs } } }',
      `{ vessel: { kind: 'Boat'; id: string } | { kind: 'Raft'; id: string; logs: (number[] | null)[] } | null }`,
    ],
    ['query A { find { ... on Vessel { id } } }', `{ find: ({ id: string } | ${EMPTY})[] }`],
    ['query A { lonely { id } }', '{ lonely: null }'],
    ['query A { __type(name: "Boat") { name } }', '{ __type: { name: string | null } | null }'],
    [
      `${IF} { boat { id ...F @skip(if: $a) } } fragment F on Boat { id name ...G } fragment G on Boat { length }`,
      '{ boat: { id: string; name?: string; length?: number | null } }',
    ],
    [`${IF} { boat { ... @skip(if: $a) { ...F } } } fragment F on Boat { id }`, '{ boat: { id?: string } }'],
    [`${IF} { boat { id } boat @include(if: $a) { name } }`, '{ boat: { id: string; name?: string } }'],
    [`${IF} { boat @skip(if: $a) { id } boat @skip(if: $a) { name } }`, '{ boat?: { id: string; name: string } }'],
    [`${IF} { boat @skip(if: $a) { id } boat @skip(if: $b) { id name } }`, '{ boat?: { id: string; name?: string } }'],
    [
      'query A { boat { id ...F @defer } } fragment F on Boat { id name owner { id } }',
      '{ boat: { id: string; name: string; owner: { id: string } } | { id: string; name?: never; owner?: never } }',
    ],
  ]);
});

test('--typename adds it to every object but the root, and each type of a union can be picked out', () => {
  assertCompiles(
    { 'a.graphql': 'query A { find { ... on Boat { owner { id } } } }' },
    `import type { AQuery } from './a.graphql';
    type Found = AQuery['find'][number];
    same<keyof AQuery, 'find'>(true);
    same<Extract<Found, { __typename: 'Raft' }>, { __typename: 'Raft' }>(true);
    same<Extract<Found, { __typename: 'Boat' }>['owner'], { __typename: 'Person'; id: string }>(true);`,
    '--typename',
  );
});

test('variables: defaults, one item for a list, input objects and @oneOf', () => {
  assertCompiles(
    {
      'a.graphql': `query None { boat { id } }
        query A($id: ID!, $size: Int! = 1, $ids: [ID!], $grid: [[Int]!]!, $by: By, $where: Where!) { boat { id } }`,
    },
    `import type { A, None } from './a.graphql';
    type Variables = VariablesOf<typeof A>;
    const least: Variables = { id: 1, grid: 1, where: { flags: [] } };
    export const right: Variables[] = [
      { ...least, id: '1', size: 2, ids: 'a', grid: [[1, null], 2], by: { names: ['a'] } },
      { ...least, ids: null, by: null, where: { flags: ['RED', null], limit: 1, not: { flags: [] } } },
    ];
    export const wrong: Variables[] = [
      // @ts-expect-error
      { ...least, size: null },
      // @ts-expect-error
      { ...least, grid: null },
      // @ts-expect-error
      { ...least, by: { id: 1, names: [] } },
      // @ts-expect-error
      { ...least, by: { id: null } },
      // @ts-expect-error
      { ...least, where: { flags: ['PINK'] } },
    ];
    // @ts-expect-error
    export const none: VariablesOf<typeof None> = { id: 1 };`,
  );
});

test('an optional variable or input field takes undefined, also with exactOptionalPropertyTypes', () => {
  assertCompiles(
    {
      'tsconfig.json': tsconfig({ exactOptionalPropertyTypes: true }),
      'a.graphql': 'query A($id: ID! = 1, $where: Where) { boat(id: $id) { id } find(where: $where) { __typename } }',
    },
    `import type { AQueryVariables } from './a.graphql';
    export const right: AQueryVariables = { id: undefined, where: { flags: [], limit: undefined, not: undefined } };`,
  );
});

test('a field of one member of a union cannot be read before the member is known, in a fragment too', () => {
  assertCompiles(
    { 'a.graphql': 'query A { find { ...Label } } fragment Label on Found { ... on Boat { name } }' },
    `import type { AQuery, LabelFragment } from './a.graphql';
    export const label = (data: AQuery): LabelFragment => data.find[0];
    export const known = (found: LabelFragment): string => ('name' in found ? found.name : '');
    // @ts-expect-error
    export const unknown = (found: LabelFragment) => found.name;
    // @ts-expect-error
    export const text: LabelFragment = 'name';`,
  );
});

test('the exports are those of the module', () => {
  assertCompiles(
    {
      'hull.graphql': 'fragment Hull on Boat { length }',
      'one.graphql': '#import { Hull as Shell } from "./hull"\nmutation Launch { launch { ...Shell } }',
      'two.graphql': 'query boat { boat { ...boat } } subscription B { arrived { id } } fragment boat on Boat { id }',
      'unnamed.graphql': '{ boat { id } }',
      'passed.graphql': '#import "./one.graphql"',
      'empty.graphql': '',
    },
    `import type { DocumentNode } from 'graphql';
    import * as hull from './hull.graphql';
    import * as one from './one.graphql';
    import * as two from './two.graphql';
    import * as passed from './passed.graphql';
    import unnamed from './unnamed.graphql';
    import empty from './empty.graphql';
    type Always = 'default' | '_queries' | '_fragments';
    same<keyof typeof one, Always | 'Launch'>(true);
    same<keyof typeof passed, Always>(true);
    same<ResultOf<typeof one.default>, { launch: { length: number | null } | null }>(true);
    same<ResultOf<typeof passed.default>, one.LaunchMutation>(true);
    same<ResultOf<typeof hull.Hull>, hull.HullFragment>(true);
    same<ResultOf<typeof two.boat>, { boat: { id: string } }>(true);
    same<ResultOf<typeof two._fragments.boat>, { id: string }>(true);
    same<ResultOf<typeof two._queries.B>, two.BSubscription>(true);
    same<VariablesOf<typeof two.B>, two.BSubscriptionVariables>(true);
    same<ResultOf<typeof unnamed>, { boat: { id: string } }>(true);
    export const documents: DocumentNode[] = [one.Launch, two.default, empty];
    // @ts-expect-error
    two.default.__apiType;`,
  );
});

test('a declaration wins over /client, and a library can emit declarations of its own from it', () => {
  assertCompiles(
    {
      'tsconfig.json': tsconfig({ declaration: true, verbatimModuleSyntax: true, exactOptionalPropertyTypes: true }),
      'client.d.ts': fs.readFileSync(path.join(__dirname, '../../client.d.ts')),
      'a.graphql': `query A($where: Where) { one: boat { ...F } two: boat { ...F name } find { __typename } }
        fragment F on Boat { flag owner { id name a: id b: id c: id } }`,
    },
    `import { A } from './a.graphql';
    import untyped from './elsewhere.graphql';
    declare const result: ResultOf<typeof A>;
    export const passedOn = { A, untyped, owner: result.two.owner, found: result.find };`,
  );
});

test('scalars are mapped to types, and to types of modules from wherever the declaration lies', () => {
  assertCompiles(
    {
      'schema.graphql': `scalar Day scalar Size scalar Json scalar Callback scalar Bytes input Uint8Array { a: Int }
        type Query { day: Day! sizes: [Size]! json: Json! callback: Callback id: ID! bytes: Bytes! }`,
      'src/scalars.ts': 'export type Day = { day: number }; export default interface Json { json: 1 }',
      'deep/er/a.graphql': 'query A($id: ID!, $a: Uint8Array) { day sizes json callback id bytes }',
    },
    `import type { AQuery, AQueryVariables } from './deep/er/a.graphql';
    same<Omit<AQuery, 'bytes'>, { day: { day: number }; sizes: ('#s' | '#l' | null)[]; json: { json: 1 }; id: number; callback: (() => void) | null }>(true);
    same<AQuery['bytes']['length'] | AQueryVariables['id'], number>(true);`,
    ...['Day=./src/scalars#Day', 'Json=./src/scalars.ts#default', "Size='#s' | '#l'", 'Callback=() => void']
      .concat('ID=number', 'Bytes=Uint8Array')
      .flatMap((pair) => ['--scalar', pair]),
  );
});

test('names that TypeScript reserves do no harm', () => {
  const words = 'string Array Record Partial delete class any undefined type TypedDocumentNode AQuery await'.split(' ');
  const exported = [...words, 'default', '_queries', '__esModule', '__proto__', 'import', 'eval', 'Object', 'require'];
  assertCompiles(
    {
      'schema.graphql': `${words.map((word) => `enum ${word} { new ${word}_ }`).join('\n')}
        input object { new: Int readonly: [object] }
        type Query { ${words.map((word) => `${word}: [${word}!]!`).join(' ')} new: Int constructor: Int }`,
      'a.graphql': `query A($in: object) { ${words.join(' ')} new constructor __proto__: new }
        ${exported.map((word) => `query ${word} { new }`).join('\n')}`,
    },
    `import { _queries, type AQuery, delete as remove, string } from './a.graphql';
    ${words.map((word) => `same<AQuery['${word}'], ('new' | '${word}_')[]>(true);`).join('\n')}
    same<ResultOf<typeof remove | typeof string | typeof _queries.default>, { new: number | null }>(true);`,
  );
});

test('descriptions and deprecations become comments, and stay text', () => {
  const root = assertCompiles(
    {
      'schema.graphql': `type Query {
        """
        Ends */ export const broken: number = 'x' /*

        @deprecated is only a word, as in {@link a}, me@example.com and
        @ts-nocheck
        """
        a(b: In): Flag
        old: Int @deprecated(reason: "Use a. */\\n@see \\u2028 \\u001b[31m")
        older: Int @deprecated
      }
      "A flag." enum Flag { "Stop." RED @deprecated(reason: "Too loud.") }
      input In { "How many." count: Int }`,
      'a.graphql': '"Everything." query A("The input." $b: In) { a(b: $b) old older }',
    },
    `import * as a from './a.graphql';
    same<keyof typeof a, 'A' | 'default' | '_queries' | '_fragments'>(true);`,
  );
  const text = read(root, 'a.graphql.d.ts') + readSchemaFile(root);
  for (const part of [
    '/** Everything. */\nexport declare const A:',
    "   * Ends *\\/ export const broken: number = 'x' /*\n   *\n",
    '   * \\@deprecated is only a word, as in {\\@link a}, me@example.com and\n   * \\@ts-nocheck\n   */\n  a:',
    '   * @deprecated Use a. *\\/\n   * \\@see \uFFFD \uFFFD[31m\n   */\n  old:',
    '  /** @deprecated */\n  older:',
    '  /** The input. */\n  b?:',
    '/** A flag. */\nexport type Flag =\n  /**\n   * Stop.\n   * @deprecated Too loud.\n   */',
    '  /** How many. */\n  count?:',
  ]) {
    assert.ok(text.includes(part), `${part}\nis not in\n${text}`);
  }
});
