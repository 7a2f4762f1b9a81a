// The table of docs/caches.md, made from the drivers. `node __test__/hosts/changes/page.js` prints it.
const fs = require('node:fs');
const path = require('node:path');
const { appliesTo } = require('./table.js');

const COLUMNS = {
  Edit: ['edit', 'broken'],
  Delete: ['delete'],
  'New file': ['precedence', 'aliased'],
  Link: ['link', 'filelink'],
  tsconfig: ['tsconfig', 'extends'],
  Exports: ['exports'],
  Glob: ['glob'],
  Settings: ['alias', 'options'],
};

const folder = path.join(__dirname, 'drivers');
const driverOf = (name) => require(path.join(folder, name));
const allDrivers = () => fs.readdirSync(folder).sort().map(driverOf);

function cellOf(driver, kinds) {
  if (kinds.some((kind) => driver.holes?.includes(kind))) return '**no**';
  return kinds.some((kind) => appliesTo(driver, kind)) ? 'yes' : '';
}

function tableText() {
  const names = Object.keys(COLUMNS);
  const rows = allDrivers().map((driver) => [driver.title, ...names.map((name) => cellOf(driver, COLUMNS[name]))]);
  const line = (cells) => `| ${cells.join(' | ')} |\n`;
  return `${line(['Host', ...names])}${'|---'.repeat(names.length + 1)}|\n${rows.map(line).join('')}`;
}

if (require.main === module) process.stdout.write(tableText());

module.exports = { allDrivers, COLUMNS, driverOf, tableText };
