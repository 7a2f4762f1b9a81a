// A watcher that is ended from outside leaves nothing in the temporary folder.
const assert = require('node:assert/strict');
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const fs = require('node:fs');
const { test } = require('node:test');
const { scratch } = require('../support/scratch.js');
const { CHAIN } = require('./project.js');
const { app, eventually, installed } = require('./support.js');

const WATCHERS = {
  Rollup: [installed('rollup/dist/bin/rollup'), '--config', '--watch'],
  Node: ['--watch', '-r', 'graphql-import-native/register', 'main.js'],
};

const onUnix = { skip: process.platform === 'win32' && 'on Windows the next watcher removes it' };

for (const [name, args] of Object.entries(WATCHERS)) {
  test(`${name}, after Ctrl-C`, onUnix, async () => {
    const cwd = app({
      ...CHAIN,
      'main.js': "require('./src/query.graphql');",
      'rollup.config.mjs': `import graphql from 'graphql-import-native/rollup';
        export default { input: 'src/app.js', output: { file: 'out.mjs' }, plugins: [graphql()] };`,
    });
    const TMPDIR = scratch();
    const env = { ...process.env, NODE_TEST_CONTEXT: undefined, TMPDIR };
    const child = spawn(process.execPath, args, { cwd, env, detached: true, stdio: ['pipe', 'ignore', 'ignore'] });
    const exited = once(child, 'exit');
    try {
      await eventually(() => assert.equal(fs.readdirSync(TMPDIR, { recursive: true }).length, 2));
    } finally {
      process.kill(-child.pid, 'SIGINT');
    }
    await exited;
    await eventually(() => assert.deepEqual(fs.readdirSync(TMPDIR), []));
  });
}
