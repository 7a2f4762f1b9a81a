// The main thread never loads the addon, so each last worker to end also shuts its runtime down.
const { once } = require('node:events');
const fs = require('node:fs');
const path = require('node:path');
const { setImmediate: nextTurn } = require('node:timers/promises');
const { isMainThread, parentPort, Worker, workerData } = require('node:worker_threads');

async function work({ folder, style }) {
  const { expand, expandAll, expandSync } = require('../..');
  const paths = fs.readdirSync(folder).map((name) => path.join(folder, name));
  const jobs = [
    () => expandSync(paths[0]).document,
    () => expandAll(paths),
    () => Promise.all([expandAll(paths), expandAll(paths), expandAll(paths)]),
    () => expand(paths[0], { resolver: () => nextTurn() }),
  ];
  await jobs[style]();
  parentPort.postMessage('working');
  for (;;) await jobs[style]();
}

async function main(folder) {
  let ended = 0;
  const life = async (number) => {
    const worker = new Worker(__filename, { workerData: { folder, style: number % 4 } });
    await once(worker, 'message');
    await new Promise((resolve) => setTimeout(resolve, number % 5));
    await worker.terminate();
    ended++;
  };
  for (let number = 0; number < 100; number++) await life(number);
  for (let number = 100; number < 200; number += 5) await Promise.all([0, 1, 2, 3, 4].map((i) => life(number + i)));
  console.log(`${ended} workers ended`);
}

if (isMainThread) main(process.argv[2]);
else work(workerData);
