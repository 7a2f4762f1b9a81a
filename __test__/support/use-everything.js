const path = require('node:path');
const { Source } = require('graphql');
const api = require('../..');

async function main(entry) {
  const document = api.parse(new Source('#import "./shared"\n{ ...S }', entry));
  api.parseDocumentImports(document);
  api.expandDocumentImports(document, [{ document: await api.resolver(entry, './shared'), imports: 'ALL' }]);
  await api.processDocumentImports(document, async () => undefined);
  api.expandSync(entry);
  await api.expand(entry);
  await api.expandAll([entry, 'absent']);
  await api.expandAll([entry], { resolver: () => undefined });
  api.importSchema('type Query { a: Int }', {}, { out: 'GraphQLSchema' });
  api.parseSDL('');
  api.parseImportLine('import * from "a"');
  // A load whose resolver never answers must not hold the process either.
  api.expand(entry, { resolver: () => new Promise(() => {}) });
  console.log('done');
}

main(path.join(process.argv[2], '0.graphql'));
