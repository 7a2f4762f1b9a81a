// Brings the one module of `outFile` up to date.
import { dirname, resolve } from 'node:path';
import type { TypesModule } from '../core/protocol.js';
import type { Observer } from '../project/pointers.js';
import { GENERATED_HEADER } from '../project/write.js';
import { Changes } from './changes.js';
import { type Declared, type Declaring, runTypes } from './job.js';
import { checkReferences, referrer } from './references.js';

/** Each definition is a constant of its own, so that a bundler keeps only those that a used document reaches. */
function textOf({ types, parts, documents }: TypesModule, isText: boolean): string {
  // Declarations do without it, and without the reader that it loads.
  const { assembled, joined, literal, PURE, READER }: typeof import('../module/emit.js') = require('../module/emit.js');
  const lines = parts.map(
    ([name, text]) => `const ${name} = ${isText ? literal(text) : `${PURE} toPart(${literal(text)}, 0)`};`,
  );
  const constants = documents.map(({ comment, name, type, parts: reach }) => {
    const value = (isText ? joined : assembled)(`[${reach.map((index) => parts[index][0]).join(', ')}]`);
    return `${comment}export const ${name} = ${value} as unknown as ${type};`;
  });
  // The reader is minified JavaScript, with one function on each line. Its parameters have no types.
  const reader = isText || parts.length === 0 ? '' : READER.replace(/^/gm, '// @ts-ignore\n');
  const sections = [types.trimEnd(), reader, lines.join('\n'), constants.join('\n')];
  return `${GENERATED_HEADER}\n${sections.filter(Boolean).join('\n\n')}\n`;
}

/** If any document has an error, the module stays as it is. */
export async function declareModule(declaring: Declaring, outFile: string, observer: Observer): Promise<Declared> {
  const path = resolve(declaring.root, outFile);
  const { schemaTypes = false, keepNames = false, dedupeSuffix = false, output } = declaring.types;
  const [scalars, isText] = [declaring.scalars(dirname(path)), output === 'string'];
  const unresolved = checkReferences(declaring, [referrer(path, scalars, !isText)]);
  const target = { module: { scalars, schemaTypes, isText, keepNames, dedupeSuffix } };
  const { module, documents, warnings } = await runTypes(declaring, target, observer);
  const changes = new Changes('module', declaring.isCheck, observer.findings);
  if (module) changes.write(path, textOf(module, isText));
  observer.watch?.({ missing: [path] });
  const typed = module ? [...documents.values()].filter((outcome) => outcome.isRead).length : 0;
  return { documents, warnings: [...warnings, ...unresolved], typed, changed: changes.count };
}
