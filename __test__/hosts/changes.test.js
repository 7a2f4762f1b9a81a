// Each host, warm or watching, against each kind of change. `DRIVERS=a,b` chooses rows.
const { test } = require('node:test');
const { allDrivers, driverOf } = require('./changes/page.js');
const { testRow } = require('./changes/table.js');

const chosen = process.env.DRIVERS?.split(',').map(driverOf) ?? allDrivers().filter(({ inNpmTest }) => inNpmTest);

for (const driver of chosen) test(driver.title, (t) => testRow(t, driver));
