// What the rows of Jest share.
const { installed } = require('../support.js');

const JEST = installed('jest/bin/jest.js');

const files = ({ alias, entries, options }) => ({
  'jest.config.js': `module.exports = ${JSON.stringify({
    cacheDirectory: '<rootDir>/node_modules/.cache',
    watchman: false,
    moduleFileExtensions: ['js', 'json', 'graphql', 'gql'],
    moduleNameMapper: Object.fromEntries(
      Object.entries(alias).map(([key, folder]) => [`^${key}/(.*)`, `${folder}/$1`]),
    ),
    transform: { '\\.graphql$': ['graphql-import-native/jest', options] },
  })};`,
  'app.test.js': `test('documents', () => {
    const texts = ${JSON.stringify(entries)}.map((entry) => {
      try {
        return require('./' + entry).loc.source.body;
      } catch (error) {
        return error.message;
      }
    });
    process.stdout.write('\\nRESULT ' + JSON.stringify(texts) + '\\n');
  });`,
});

module.exports = { files, JEST };
