// We run inside other people's processes: they must be able to end their workers, and to end.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const path = require('node:path');
const { test } = require('node:test');
const { project } = require('./support/project.js');

const files = { shared: 'fragment S on T { a }' };
for (let i = 0; i < 150; i++) files[i] = `#import "./shared"\nquery Q${i} { ...S ${'a '.repeat(200)} }`;
const { folder } = project(files);

/** The time-out only ends a hang. */
function run(script) {
  const child = spawnSync(process.execPath, [path.join(__dirname, 'support', script), folder], {
    encoding: 'utf8',
    timeout: 600_000,
  });
  assert.deepEqual([child.signal, child.status, child.stderr], [null, 0, '']);
  return child.stdout.trim();
}

test('200 workers load the addon, work, and are terminated, some within expandAll', () => {
  assert.equal(run('terminate-workers.js'), '200 workers ended');
});

test('a process that used every function exits by itself', () => {
  assert.equal(run('use-everything.js'), 'done');
});
