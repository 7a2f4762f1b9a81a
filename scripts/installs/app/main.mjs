// The main job through each driver, and the addon that did it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { parse, print, Source } from 'graphql';
import { expand, expandAll, expandSync, processDocumentImports } from 'graphql-import-native';

const entry = 'src/order.graphql';
const [batched] = await expandAll([entry]);
if (batched.status === 'rejected') throw batched.reason;

const texts = {
  expand: print((await expand(entry)).document),
  expandSync: expandSync(entry).text,
  expandAll: batched.value.text,
  withResolver: (await expand(entry, { resolver: async () => undefined })).text,
  processDocumentImports: print(await processDocumentImports(parse(new Source(readFileSync(entry, 'utf8'), entry)))),
};
const addons = Object.keys(createRequire(import.meta.url).cache).filter((file) => file.endsWith('.node'));
console.log(JSON.stringify({ texts, addons }));
