// The command runs the user's code. That code can neither make it pass nor keep it from ending.
const assert = require('node:assert/strict');
const { once } = require('node:events');
const { text } = require('node:stream/consumers');
const { test } = require('node:test');
const { gqlImport, startGqlImport } = require('../support/command.js');
const { scratch } = require('../support/scratch.js');

const serving = (main, query = '{ wind }') =>
  scratch({
    '.graphqlrc.json': JSON.stringify({ schema: 'server/*.js', documents: 'q.graphql' }),
    'server/types.js': 'exports.typeDefs = /* GraphQL */ `type Query { tide: Int }`;',
    'server/main.js': main,
    'q.graphql': query,
  });

for (const [about, main] of [
  ['at once', '\nprocess.exit(0);'],
  ['with a status of its own', '\nprocess.exit(7);'],
  ['later', 'module.exports = new Promise(() =>\n  setImmediate(() => process.exit()));'],
]) {
  test(`code that ends the process ${about} fails the command, which says where`, () => {
    for (const command of ['check', 'types']) {
      const { status, stderr } = gqlImport(serving(main), command);
      assert.equal(status, 1);
      assert.match(stderr, /^error: .*main\.js:2:\d+ called process\.exit before the work was done\. .*noRequire/);
    }
  });
}

test('so does a graphql-config file that ends it', () => {
  const { status, stderr } = gqlImport(scratch({ 'graphql.config.js': 'process.exit(0);' }), 'check');
  assert.deepEqual([status, /graphql\.config\.js.* called process\.exit/.test(stderr)], [1, true]);
});

test('so does an export that never arrives', () => {
  const { status, stderr } = gqlImport(serving('module.exports = new Promise(() => {});'), 'check');
  assert.deepEqual([status, /a promise that never settles/.test(stderr)], [1, true]);
});

test('code that ends the process after the report does not change the status', () => {
  assert.equal(gqlImport(serving('process.once("beforeExit", () => process.exit(0));'), 'check').status, 1);
});

// Touching process.stdout makes a pipe refuse what does not fit, so the report is not written in one go.
for (const [about, main] of [
  ['a timer', 'process.stdout; setInterval(() => {}, 1000);'],
  ['a server', 'require("node:net").createServer().listen(0, "127.0.0.1");'],
]) {
  test(`the command ends with its whole report though ${about} is left running`, { timeout: 60_000 }, async (t) => {
    const fields = Array.from({ length: 3000 }, (_, index) => `wind${index}`);
    const child = startGqlImport(
      serving(main, fields.map((it) => `query ${it} { ${it} }\n`).join('')),
      'check --format json',
    );
    t.after(() => child.kill());
    const [[status], report] = await Promise.all([once(child, 'exit'), text(child.stdout)]);
    assert.deepEqual([status, JSON.parse(report).length], [1, fields.length]);
  });
}
