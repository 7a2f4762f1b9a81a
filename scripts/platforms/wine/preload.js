// Runs before each test file under Wine, so that the tests themselves need not know of it.
const fs = require('node:fs');
const Module = require('node:module');
const path = require('node:path');
const runner = require('node:test');
const { files } = require('../../../package.json');
const { ONLY, SKIPPED } = require('./suite.js');

const clone = path.join(__dirname, '../../..');
const NO_LINKS = 'Wine has no symbolic links or junctions';

process.env.TEMP = process.env.TMP = process.env.WINE_TEMPORARY;

// Windows cannot delete a copy of the addon that is loaded, so the tests' folders are left for the next run to clear.
process.on('exit', () => {
  fs.rmSync = () => {};
});

/** A link that only stands for an installed package can be a copy. */
fs.symlinkSync = (target, place) => {
  const source = path.resolve(path.dirname(place), target);
  if (source === clone) {
    const isShipped = (name) => name === 'package.json' || /\.(node|wasm)$/.test(name) || files.includes(name);
    for (const name of fs.readdirSync(clone).filter(isShipped)) {
      fs.cpSync(path.join(clone, name), path.join(place, name), { recursive: true });
    }
  } else if (source.startsWith(path.join(clone, 'node_modules'))) fs.cpSync(source, place, { recursive: true });
  else throw new Error(NO_LINKS);
};

function skipping(define) {
  const wrapped = (title, ...rest) => {
    if (ONLY[path.basename(process.argv[1])]?.test(title) === false) return;
    const lack = SKIPPED.find(([pattern]) => pattern.test(title))?.[1];
    if (lack) return define(title, { skip: lack }, () => {});
    const body = rest.pop();
    return define(title, ...rest, async (t) => {
      try {
        await body(t);
      } catch (error) {
        if (error?.message !== NO_LINKS) throw error;
        t.skip(NO_LINKS);
      }
    });
  };
  return Object.assign(wrapped, define);
}

const test = skipping(runner.test);
Object.assign(test, { test, it: test });
const { require: load } = Module.prototype;
Module.prototype.require = function (id) {
  return id === 'node:test' ? test : load.call(this, id);
};
