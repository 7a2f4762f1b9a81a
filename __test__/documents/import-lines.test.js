const assert = require('node:assert/strict');
const { test } = require('node:test');
const { parseImportLine, parseSDL } = require('../..');
const { names } = require('../support/documents.js');
const { failure, project } = require('../support/project.js');

test('every form of import line is read', () => {
  const lines = {
    '#import "./a.graphql"': ['*'],
    "# import * from './a.graphql';": ['*'],
    '#import"./a.graphql"#why': ['*'],
    '#\timport A,B , C from "./a.graphql"  # a "comment"': ['A', 'B', 'C'],
    '#import { A, B as C, } from "./a.graphql" ;': ['A', 'B as C'],
    '#import Query.*, Mutation.launch, @auth, * from "./a.graphql"': ['Query.*', 'Mutation.launch', '@auth', '*'],
    '#import from, as from "./a.graphql"': ['from', 'as'],
    '#import A, B, from "./a.graphql"': ['A', 'B'],
    '#import ./a.graphql': ['*'],
    '# import ./a.graphql; # it\'s "the" one': ['*'],
    '#import A, B, from ./a.graphql': ['A', 'B'],
    '#import {from as B}\tfrom\t./a.graphql ;': ['from as B'],
    '#import Query.graphql, from.gql from ./a.graphql': ['Query.graphql', 'from.gql'],
    '{ a } #import A from "./a.graphql"': ['A'],
  };
  for (const [line, imports] of Object.entries(lines))
    assert.deepEqual(parseSDL(line), [{ imports, from: './a.graphql' }], line);
  assert.deepEqual(parseImportLine('import A, B from "it\'s.graphql";'), { imports: ['A', 'B'], from: "it's.graphql" });
  failure('BAD_IMPORT', () => parseImportLine('import this later'));
});

test('a path needs no quotes if it is relative or ends in a GraphQL extension', () => {
  const paths = String.raw`./a ../a ./ ./parts/ .\a a.gql @scope/pkg/a.graphqls #parts/a.graphql ~/a.graphql
    *.graphql ./parts/**/*.graphql ./parts/* ./[id]/(é).graphql ./o'brien.graphql require:pkg/a.graphql`;
  for (const from of paths.split(/\s+/)) {
    assert.deepEqual(parseSDL(`#import ${from}`), [{ imports: ['*'], from }]);
    assert.deepEqual(parseSDL(`#import A from ${from};`), [{ imports: ['A'], from }]);
  }
  const { document } = project({ entry: 'import ./a\n{ ...A }', a: 'fragment A on T { id }' }).expand();
  assert.equal(document.definitions.length, 2);
});

test('prose, and whatever stands in a string, is no import', () => {
  for (const text of [
    '## import "./a.graphql"',
    '# #import "./a.graphql"',
    '# we import "./a.graphql"',
    '# import duty in cents',
    '# import prices in cents from "the billing service"',
    '# imported from "./a.graphql"',
    '# import',
    '# import prices from billing',
    '# import ./legacy first, then the rest',
    '{ a(b: "\\" #import \'./a.graphql\'") }',
    '"""\n\\"""\n#import "./a.graphql"\n""" scalar A',
  ]) {
    assert.deepEqual(parseSDL(text), [], text);
    assert.deepEqual(project({ entry: text }).expand().dependencies, [], text);
  }
});

test('a line that is meant as an import and does not parse shows its place and the right form', () => {
  const columns = {
    '#import ./my file.graphql': 9,
    '#import ./a.graphql ./b.graphql': 9,
    '#import ./a.gql" # why': 9,
    "#import A from ./a.gql'": 16,
    '#import * from a': 16,
    '#import "./a.graphql': 9,
    '#import "./a\'': 9,
    '#import ""': 9,
    '#import "./a" "./b"': 15,
    '#import * "./a"': 11,
    '#import * as A from "./a"': 11,
    '#import { A from "./a"': 13,
    '#import {} from "./a"': 10,
    '#import A B from "./a"': 11,
    '#import A-B from "a"': 10,
    '#import from "./a"': 9,
    '#import A B from a.graphql': 11,
    '#import A as on from "a"': 14,
  };
  for (const [line, column] of Object.entries(columns)) {
    const error = failure('BAD_IMPORT', project({ entry: `{ a }\n${line}` }).expand);
    assert.deepEqual([error.line, error.column], [2, column], line);
    assert.match(error.message, /Write #import "\.\/file\.graphql"/);
  }
});

test('an import may stand anywhere, and files may hold nothing else, or nothing', () => {
  const { document } = project({
    entry: 'query Q {\n  #import "./index"\n  ...A\n} #import "./empty"',
    index: '#import "./a"',
    a: 'fragment A on T { id }',
    empty: '',
  }).expand();
  assert.deepEqual(names(document), ['Q', 'A']);
});
