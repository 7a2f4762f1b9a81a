// The rules against graphql-js: the same faults at the same places. `SEEDS=5000` runs more projects.
const assert = require('node:assert/strict');
const { test } = require('node:test');
const { randomProject } = require('./generate.js');
const { validate } = require('./support.js');

const SEEDS = Number(process.env.SEEDS ?? 100);
const MERGING = 'OverlappingFieldsCanBeMergedRule';

/** These are about whole documents, and the linker's where they apply. */
const OF_DOCUMENTS =
  /^(Executable|UniqueOperation|Lone|UniqueFragment|KnownFragment|NoUnusedFragments|NoFragmentCycles)/;

const DIALECTS = {
  'graphql 16': { graphql: require('graphql'), options: {} },
  'graphql 17': { graphql: require('graphql17'), options: { graphqlVersion: 17 } },
  'fragment arguments': { graphql: require('graphql17'), options: { experimentalFragmentArguments: true } },
};

/** graphql 16 lets an operation pass that has no root type, and we do not. */
function KnownOperationTypesRule(context) {
  const { GraphQLError } = require('graphql');
  return {
    OperationDefinition(node) {
      if (!context.getSchema().getRootType(node.operation))
        context.reportError(new GraphQLError('No root.', { nodes: node }));
    },
  };
}

class Oracle {
  /** For each rule, how many requests it has refused and passed. */
  tally = new Map();

  constructor({ graphql, options }) {
    Object.assign(this, { graphql, options });
    const rules = [KnownOperationTypesRule, ...graphql.specifiedRules, graphql.NoDeprecatedCustomRule];
    this.rules = new Map(rules.filter(({ name }) => !OF_DOCUMENTS.test(name)).map((rule) => [rule.name, rule]));
  }

  parse(name, text) {
    return this.graphql.parse(new this.graphql.Source(text, name), this.options).definitions;
  }

  /** The root, and the fragments that it reaches in their own order. */
  request(root, fragments) {
    const reached = new Set([root]);
    for (const node of reached) {
      const FragmentSpread = ({ name }) => void reached.add(fragments.find((it) => it.name.value === name.value));
      this.graphql.visit(node, { FragmentSpread });
    }
    return [root, ...fragments.filter((fragment) => fragment !== root && reached.has(fragment))];
  }

  /** Adds each fault to `faults`. A rule that throws, as one does at `@skip` with a variable, is added to `unjudged`. */
  judge(schema, definitions, { faults, unjudged }) {
    for (const [name, rule] of this.rules) {
      const tally = this.tally.get(name) ?? { refused: 0, passed: 0 };
      this.tally.set(name, tally);
      try {
        const errors = this.graphql.validate(schema, { kind: 'Document', definitions }, [rule], {
          maxErrors: Infinity,
        });
        for (const { nodes, locations } of errors)
          faults.add(`${name} ${nodes[0].loc.source.name}:${locations[0].line}:${locations[0].column}`);
        tally[errors.length > 0 ? 'refused' : 'passed']++;
      } catch (error) {
        if (name !== 'SingleFieldSubscriptionsRule') throw error;
        unjudged.add(name);
      }
    }
  }

  /** Ours and graphql-js's, each sorted. `requests` are lists of definitions from `files`. */
  both(sdl, files, requests) {
    const [schema, verdict] = [
      this.graphql.buildSchema(sdl, { assumeValid: true }),
      { faults: new Set(), unjudged: new Set() },
    ];
    for (const definitions of requests) this.judge(schema, definitions, verdict);
    // Where `@stream` cannot stand at all, graphql-js also holds it against the field around it.
    for (const fault of verdict.faults)
      if (verdict.faults.has(fault.replace(/^Stream\w+|^/, 'KnownDirectivesRule'))) verdict.faults.delete(fault);
    const ours = validate(sdl, files, { options: this.options, deprecated: true }).filter(({ rule }) => rule);
    const sorted = (faults) =>
      [...new Set(faults)].filter((fault) => !verdict.unjudged.has(fault.split(' ')[0])).sort();
    return [sorted(ours.map(({ rule, place }) => `${rule} ${place}`)), sorted(verdict.faults)];
  }
}

for (const [title, dialect] of Object.entries(DIALECTS)) {
  const projectOf = (seed) => randomProject(seed, dialect.options.experimentalFragmentArguments);

  test(`${title}: each operation with its fragments, and every rule is seen to fire and to stay silent`, () => {
    const oracle = new Oracle(dialect);
    for (let seed = 0; seed < SEEDS; seed++) {
      const { sdl, fragments, operations } = projectOf(seed);
      const nodes = oracle.parse('', fragments.join('\n'));
      for (const operation of operations) {
        const reached = oracle.request(oracle.parse('', operation)[0], nodes).slice(1);
        const text = [operation, ...reached.map((node) => fragments[nodes.indexOf(node)])].join('\n');
        const [ours, theirs] = oracle.both(sdl, { 'q.graphql': text }, [oracle.parse('q.graphql', text)]);
        assert.deepEqual(
          ours,
          theirs,
          `seed ${seed}\nonly ours: ${ours.filter((it) => !theirs.includes(it))}\nonly theirs: ${theirs.filter((it) => !ours.includes(it))}\n${sdl}\n${text}`,
        );
      }
    }
    const onlyOneWay = [...oracle.tally].filter(([, { refused, passed }]) => refused === 0 || passed === 0);
    assert.deepEqual(onlyOneWay, []);
  });

  test(`${title}: operations that share a file of fragments, some of which none reaches`, () => {
    const oracle = new Oracle(dialect);
    for (let seed = SEEDS; seed < SEEDS * 1.3; seed++) {
      const { sdl, fragments, operations } = projectOf(seed);
      const files = Object.fromEntries(
        operations.map((text, index) => [`${index}.graphql`, `#import "./parts.graphql"\n${text}`]),
      );
      const parts = oracle.parse('parts.graphql', fragments.join('\n'));
      const roots = [...Object.entries(files).map(([name, text]) => oracle.parse(name, text)[0]), ...parts];
      const all = oracle.both(
        sdl,
        { ...files, 'parts.graphql': fragments.join('\n') },
        roots.map((root) => oracle.request(root, parts)),
      );
      // Two requests can meet one conflict from its two ends, and we report it once.
      const [ours, theirs] = all.map((faults) => faults.filter((fault) => !fault.startsWith(MERGING)));
      assert.deepEqual(ours, theirs, `seed ${seed}`);
      assert.equal(all[0].length > ours.length, all[1].length > theirs.length, `seed ${seed}`);
    }
  });
}
