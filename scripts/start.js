// `npm start [-- FILE]`: prints the expansion of a file, or of the example.
const path = require('node:path');
const { expandSync, GraphQLImportError } = require('..');

const example = path.join(__dirname, '../examples/operations/screens/order.graphql');
try {
  const file = path.resolve(process.env.INIT_CWD ?? '.', process.argv[2] ?? example);
  console.log(expandSync(file, { onWarning: (warning) => console.error(warning.message) }).text);
} catch (error) {
  if (!(error instanceof GraphQLImportError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
