// `npm start [-- FILE]` prints the expansion of a file, or of the example. `npm start -- check src` runs any command.
const path = require('node:path');
const { isCommand } = require('../dist/cli/usage.js');
const { main } = require('../dist/cli/main.js');

const example = path.join(__dirname, '../examples/operations/screens/order.graphql');
const args = process.argv.length > 2 ? process.argv.slice(2) : [example];
process.chdir(process.env.INIT_CWD ?? '.');
main(isCommand(args[0]) || ['--help', '--version'].includes(args[0]) ? args : ['expand', ...args]);
