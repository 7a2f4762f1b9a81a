const { parse, print } = require('graphql');

/** The text as graphql-js prints it. */
const tidy = (text) => print(parse(text));

/** For each definition: "fragment Hull", "query", "extend type Query", "directive @auth" or "schema". */
function labels(document) {
  return document.definitions.map((definition) => {
    const keyword = /^(extend )?\w+/.exec(print({ ...definition, description: undefined }))?.[0] ?? 'query';
    return definition.name ? `${keyword} ${keyword === 'directive' ? '@' : ''}${definition.name.value}` : keyword;
  });
}

const names = (document) => document.definitions.map((definition) => definition.name?.value);

/** The fields of a type, over its definition and its extensions. */
function fieldsOf(document, type) {
  const parts = document.definitions.filter((definition) => definition.name?.value === type);
  return parts.flatMap((part) => part.fields.map((field) => field.name.value));
}

module.exports = { fieldsOf, labels, names, tidy };
