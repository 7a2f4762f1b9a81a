// Runs every __test__/**/*.test.js, or those whose path holds one of the arguments.
// With --wasm, they run on the WebAssembly build.
// Node 20 cannot glob, and given a folder it would run fixtures too.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const folder = path.join(__dirname, '../__test__');
const filters = process.argv.slice(2).filter((arg) => arg !== '--wasm');
if (process.argv.includes('--wasm')) process.env.GRAPHQL_IMPORT_NATIVE_WASM = '1';
const files = fs
  .readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith('.test.js') && !file.startsWith('fixtures'))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort()
  .map((file) => path.join(folder, file));

if (files.length === 0) throw new Error(`No test file matches ${filters.join(', ')}`);
const args = ['--test', '--test-reporter=spec', '--test-concurrency=2', ...files];
process.exitCode = spawnSync(process.execPath, args, { stdio: 'inherit' }).status ?? 1;
