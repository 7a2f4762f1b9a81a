// Whole runs of Jest with a warm cache, beside graphql-tag/loader as the transformer.
const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const { scratch } = require('../../__test__/support/scratch.js');
const { compare } = require('../measure.js');

const SUITES = 10;

module.exports = async ({ files, alias }) => {
  const suite = (number) => {
    const third = files.filter((_, i) => i % 3 === number % 3);
    const checks = third.map(
      (file) => `expect(require(${JSON.stringify(file)}).definitions.length).toBeGreaterThan(0);`,
    );
    return `test('documents', () => {\n${checks.join('\n')}\n});`;
  };
  const config = (side, transformer) =>
    JSON.stringify({
      cacheDirectory: `<rootDir>/cache-${side}`,
      watchman: false,
      transform: { '\\.(graphql|gql)$': transformer },
      moduleNameMapper: Object.fromEntries(Object.entries(alias).map(([key, to]) => [`^${key}/(.*)$`, `${to}/$1`])),
    });
  const loader = JSON.stringify(require.resolve('graphql-tag/loader'));
  const root = scratch({
    ...Object.fromEntries(Array.from({ length: SUITES }, (_, number) => [`${number}.test.js`, suite(number)])),
    'package.json': '{}',
    'tag.js': `exports.process = (source) => ({ code: require(${loader}).call({ cacheable() {} }, source) });`,
    'theirs.json': config('theirs', './tag.js'),
    'ours.json': config('ours', require.resolve('graphql-import-native/jest')),
  });
  const jest = (side) => () => {
    const args = [require.resolve('jest/bin/jest'), '--runInBand', '--config', `${side}.json`];
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28 });
    assert.equal(status, 0, stderr.slice(-2000));
  };
  const name = `Jest: ${SUITES} suites that each load a third, against graphql-tag/loader`;
  await compare(name, jest('theirs'), jest('ours'), { rounds: 5, warmUp: 1 });
};
