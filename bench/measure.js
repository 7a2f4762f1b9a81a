const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function printRow(name, figure) {
  console.log(`  ${name.padEnd(72)} ${figure}`);
}

/**
 * Runs the peer and us in turn and prints the median of the rounds' ratios.
 * With `selfTimed`, each side returns its own milliseconds.
 */
async function compare(name, theirs, ours, { rounds = 15, warmUp = 3, selfTimed = false } = {}) {
  const measure = selfTimed ? (work) => work() : time;
  const pairs = [];
  for (let round = -warmUp; round < rounds; round++) {
    const pair = [await measure(theirs), await measure(ours)];
    if (round >= 0) pairs.push(pair);
  }
  const ratio = median(pairs.map(([a, b]) => a / b));
  const [peer, mine] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])).toFixed(1));
  printRow(name, `${ratio.toFixed(1).padStart(6)}×  (${peer} ms against ${mine} ms)`);
}

/** Touches every selection and field, so that work put off until first use is counted. */
function consume(node) {
  const children = node.definitions ?? node.selectionSet?.selections ?? node.fields ?? [];
  return children.reduce((count, child) => count + consume(child), 1);
}

module.exports = { compare, consume, median, printRow, time };
