// How time and memory grow: ten times the files, and a hundred thousand calls.
const { execFileSync } = require('node:child_process');
const path = require('node:path');
const { scratch } = require('../../__test__/support/scratch.js');
const { printRow } = require('../measure.js');

const main = require.resolve('../..');
const inNewProcess = (script, ...args) => JSON.parse(execFileSync(process.execPath, ['-e', script, main, ...args]));

const shapes = {
  'a ladder of diamonds': (i, next) =>
    `${next.map((n) => `#import "./${n}"\n`).join('')}fragment F${i} on T { id ${next.map((n) => `...F${n}`)} }`,
  'a chain of named imports': (i, [n]) =>
    n ? `#import F${n} from "./${n}"\nfragment F${i} on T { ...F${n} }` : `fragment F${i} on T { id }`,
  'a ring of types': (i, [n = 0]) => `#import T${n} from "./${n}"\ntype T${i} { next: T${n} }`,
};

const BEST_OF_THREE = `
  const times = [0, 1, 2].map(() => {
    const start = performance.now();
    require(process.argv[1]).expandSync(process.argv[2]).document;
    return performance.now() - start;
  });
  console.log(JSON.stringify({ ms: Math.min(...times), megabytes: process.resourceUsage().maxRSS / 1024 }));`;

// The loop never yields, so memory that is freed only by finalizers would pile up.
const MANY_CALLS = `
  const { expandSync } = require(process.argv[1]);
  const megabytes = [];
  for (let call = 1; call <= 100_000; call++) {
    const { document, text } = expandSync(process.argv[2], { resolver: call % 2 ? undefined : () => undefined });
    if (call % 20_000 === 0 && document && text) megabytes.push(Math.round(process.memoryUsage.rss() / 2 ** 20));
  }
  console.log(JSON.stringify(megabytes));`;

module.exports = async () => {
  for (const [name, text] of Object.entries(shapes)) {
    const [small, large] = [2000, 20_000].map((count) => {
      const files = Array.from({ length: count }, (_, i) => [
        `${i}.graphql`,
        text(
          i,
          [i + 1, i + 2].filter((n) => n < count),
        ),
      ]);
      return inNewProcess(BEST_OF_THREE, path.join(scratch(Object.fromEntries(files)), '0.graphql'));
    });
    const growth = (large.ms / small.ms).toFixed(1).padStart(6);
    printRow(
      `${name}, 20,000 files against 2,000`,
      `${growth}× the time (${large.ms.toFixed(0)} ms), ${large.megabytes.toFixed(0)} MB`,
    );
  }
  const example = path.join(__dirname, '../../examples/operations/screens/order.graphql');
  printRow(
    'resident memory after each 20,000 of 100,000 expansions',
    `${inNewProcess(MANY_CALLS, example).join(', ')} MB`,
  );
};
