// Each host, warm or watching, against each kind of change. `DRIVERS=a,b` chooses rows.
const fs = require('node:fs');
const path = require('node:path');
const { test } = require('node:test');
const { testRow } = require('./changes/table.js');

const folder = path.join(__dirname, 'changes/drivers');
const driverOf = (name) => require(path.join(folder, name));
const all = fs.readdirSync(folder).map(driverOf);

for (const driver of process.env.DRIVERS?.split(',').map(driverOf) ?? all.filter(({ inNpmTest }) => inNpmTest)) {
  test(driver.title, (t) => testRow(t, driver));
}
