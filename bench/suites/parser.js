const fs = require('node:fs');
const web = require('@0no-co/graphql.web');
const graphql = require('graphql');
const ours = require('../..');
const { compare, consume } = require('../measure.js');
const { GITHUB_SCHEMA } = require('../project.js');

const parsing =
  (texts, { parse }) =>
  () =>
    texts.map((text) => consume(parse(text)));

module.exports = async ({ files }) => {
  const holdsDefinitions = (text) => /^[^#\n]*\{/m.test(text);
  const small = files.map((file) => fs.readFileSync(file, 'utf8')).filter(holdsDefinitions);
  const github = [fs.readFileSync(GITHUB_SCHEMA, 'utf8')];
  await compare('parse, small documents, against graphql-js', parsing(small, graphql), parsing(small, ours));
  await compare('parse, small documents, against graphql.web', parsing(small, web), parsing(small, ours));
  await compare("parse, GitHub's schema, against graphql-js", parsing(github, graphql), parsing(github, ours));
};
