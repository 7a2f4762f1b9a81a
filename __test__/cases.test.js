// Each folder under fixtures/{documents,schemas,modules} is a case: `entry.graphql`, its imports, and `case.json`
// with the options and what must come out (`text`, `definitions`, `fields`, `warnings` or `error`).
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { describe, test } = require('node:test');
const { print } = require('graphql');
const { expand, expandAll, expandSync } = require('..');
const { fieldsOf, labels, tidy } = require('./support/documents.js');

const drivers = {
  sync: async (entry, options) => expandSync(entry, options),
  async: expand,
  resolver: (entry, options) => expand(entry, { ...options, resolver: async () => undefined }),
  async batch(entry, options) {
    const [, { value, reason }] = await expandAll([`${entry}.absent`, entry], options);
    return value ?? Promise.reject(reason);
  },
};

function assertResult(expected, { document, text, warnings }) {
  assert.equal(text, print(document));
  if (expected.text) assert.equal(text, tidy(expected.text));
  if (expected.definitions) assert.deepEqual(labels(document).sort(), expected.definitions.toSorted());
  for (const [type, fields] of Object.entries(expected.fields ?? {})) {
    assert.deepEqual(fieldsOf(document, type).sort(), fields.toSorted());
  }
  assert.deepEqual(
    warnings.map((warning) => warning.code),
    expected.warnings ?? [],
  );
}

for (const group of ['documents', 'schemas', 'modules']) {
  describe(group, () => {
    for (const name of fs.readdirSync(path.join(__dirname, 'fixtures', group))) {
      const folder = path.join(__dirname, 'fixtures', group, name);
      const expected = require(path.join(folder, 'case.json'));
      const aliases = Object.entries(expected.options?.alias ?? {});
      const alias = Object.fromEntries(aliases.map(([key, target]) => [key, path.join(folder, target)]));

      test(`${name}: ${expected.about}`, async () => {
        for (const schemaMode of expected.modes ?? [undefined]) {
          for (const run of Object.values(drivers)) {
            const result = run(path.join(folder, 'entry.graphql'), { ...expected.options, alias, schemaMode });
            if (!expected.error) {
              assertResult(expected, await result);
              continue;
            }
            await assert.rejects(result, (error) => {
              assert.equal(error.code, expected.error.code);
              for (const part of expected.error.includes) assert.ok(error.message.includes(part), error.message);
              return true;
            });
          }
        }
      });
    }
  });
}
