// The table of changes must be able to fail: here it is run on a watcher that is sound, and on one that is not.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { expandSync } = require('../..');
const { testRow } = require('./changes/table.js');

process.env.SETTLE_MS = '0';

/** A save of any file in an entry's folder is an event. The first `dropped` of each entry are lost. */
function watcherThatDrops(dropped) {
  let settings;
  const files = (given) => {
    settings = given;
    return {};
  };
  const watch = (root) => {
    const expand = (file) => {
      try {
        return expandSync(file, { alias: settings.alias }).text;
      } catch (error) {
        return error.message;
      }
    };
    const stampOf = (folder) =>
      fs
        .readdirSync(folder, { recursive: true })
        .map((name) => name + fs.lstatSync(path.join(folder, name)).mtimeMs)
        .join();
    const entries = settings.entries.map((entry) => path.join(root, entry));
    const states = entries.map((file) => ({ file, stamp: stampOf(path.dirname(file)), text: expand(file), events: 0 }));
    return () => {
      for (const state of states) {
        const stamp = stampOf(path.dirname(state.file));
        if (stamp !== state.stamp && ++state.events > dropped) state.text = expand(state.file);
        state.stamp = stamp;
      }
      return states.map(({ text }) => text).join('\n');
    };
  };
  return { files, watch, patience: 0.1 };
}

async function verdicts(driver) {
  const all = [];
  const t = {
    test: async (_title, check) =>
      all.push(
        await check().then(
          () => 'passed',
          () => 'failed',
        ),
      ),
  };
  await testRow(t, driver);
  assert.ok(all.length >= 8);
  return [...new Set(all)];
}

test('a watcher that drops the first event of each entry fails every kind of change', async () => {
  assert.deepEqual(await verdicts(watcherThatDrops(0)), ['passed']);
  assert.deepEqual(await verdicts(watcherThatDrops(1)), ['failed']);
});
