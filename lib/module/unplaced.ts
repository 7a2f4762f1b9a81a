// The module for a text whose file is unknown, as when jest-transform-graphql calls the loader. Its imports cannot be
// found at build time. So, like graphql-tag/loader's module, it requires them and joins the documents when it runs.
import type { DefinitionNode, DocumentNode, SelectionSetNode } from 'graphql';
import type { Contents } from './contents.js';
import { OWN_RUNTIME, shippedList } from './emit.js';
import type { load, Shipped, toPart } from './runtime.js';

type Runtime = { load: typeof load; toPart: typeof toPart };
type Selecting = { selectionSet?: SelectionSetNode };

/** Its text goes into the module, so it uses nothing but its arguments, and keeps to ES2015. */
function joinDocuments(runtime: Runtime, own: Shipped[], exported: number[], imported: DocumentNode[]): unknown {
  const parts = own.map((shipped) => runtime.toPart(shipped));
  const fragments = new Map<string, number>();
  const admit = (node: DefinitionNode, index: number) =>
    node.kind !== 'FragmentDefinition' || (!fragments.has(node.name.value) && fragments.set(node.name.value, index));
  for (let index = 0; index < parts.length; index++) admit(parts[index][1], index);
  for (const document of imported) {
    for (const node of document.definitions) if (admit(node, parts.length)) parts.push(['', node]);
  }
  const reaches = exported.map((first) => {
    const reach = [first];
    const walk = (node: Selecting): undefined => {
      for (const selection of node.selectionSet ? node.selectionSet.selections : []) {
        const index = selection.kind === 'FragmentSpread' ? fragments.get(selection.name.value) : walk(selection);
        if (index !== undefined && reach.indexOf(index) < 0) reach.push(index);
      }
    };
    for (let i = 0; i < reach.length; i++) walk(parts[reach[i]][1] as Selecting);
    return reach;
  });
  return runtime.load(parts, reaches);
}

/** `contents` are those of the text alone, and `required` its imports' paths. */
export function emitUnplaced(contents: Contents, required: string[]): string {
  const exported = JSON.stringify(contents.named.map(([, , reach]) => reach[0]));
  const imported = required.map((path) => `require(${JSON.stringify(path)})`).join(', ');
  return `var doc = (${joinDocuments})(${OWN_RUNTIME}, ${shippedList(contents)}, ${exported}, [${imported}]);\nmodule.exports = doc;\n`;
}
