// Runs the examples of docs/schemas.md. Each has sections for its files, then for what they give.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { tidy } = require('../support/documents.js');
const { codes, project } = require('../support/project.js');

const page = fs.readFileSync(path.join(__dirname, '../../docs/schemas.md'), 'utf8').replaceAll('\r', '');

for (const { 1: example, index } of page.matchAll(/^```graphql\n(.*?)^```/gms)) {
  test(`the example on line ${page.slice(0, index).split('\n').length} of docs/schemas.md`, () => {
    const sections = example
      .split(/^# ── /m)
      .slice(1)
      .map((section) => section.split(/\n(.*)/s, 2));
    const { expand } = project(Object.fromEntries(sections.filter(([title]) => title.endsWith('.graphql'))));
    const results = sections.filter(([title]) => title.includes('gives'));
    assert.ok(results.length > 0);
    for (const [title, text] of results) {
      const result = expand(title.startsWith('in merge') ? { schemaMode: 'merge' } : {});
      assert.deepEqual([result.text, codes(result)], [tidy(text), title.match(/[A-Z_]{2,}/g) ?? []]);
    }
  });
}
