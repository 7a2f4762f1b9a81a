// Brings the types of some documents up to date. The command and the plugins both come here.

import { readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { diagnosticOf } from '../core/errors.js';
import { ask } from '../core/jobs.js';
import { entryIn, memoized } from '../core/memo.js';
import type { Referrer } from '../core/protocol.js';
import { byFolder, statsOf } from '../files/paths.js';
import { search } from '../files/search.js';
import type { Observer } from '../project/pointers.js';
import { Changes } from './changes.js';
import { declarationsIn, headerOf, importOf, isOrphan } from './files.js';
import { type Declared, type Declaring, runTypes } from './job.js';
import { declareModule } from './module.js';
import { namesFor } from './names.js';
import { type Place, placesOf } from './places.js';
import { checkReferences, referrer } from './references.js';
import {
  importedBy,
  isImported,
  isSchemaFile,
  schemaFileOf,
  schemaFileText,
  schemaModuleIn,
  stemOf,
  twinOf,
} from './schema-file.js';

interface Declaration extends Place {
  path: string;
  /** Where an earlier run with other settings may have left it. */
  stale: string[];
}

/** A source folder that is gone has left its declarations under an output folder, so all of that is searched. */
export const foldersUnder = (outDir: string): string[] =>
  statsOf(outDir)?.isDirectory() ? search(outDir, { cwd: '', isWanted: () => false }).folders : [];

/** Whether each declaration is named as `allowArbitraryExtensions` wants it, or `null` if its tsconfig is broken. */
function arbitraryNames(places: Place[], { built, options }: Declaring, { findings, watch }: Observer) {
  const governed = places.map(({ document, module }) => (built ? module : document));
  const { allowed, errors, warnings, inputs } = ask('arbitraryExtensions', governed, [], options);
  for (const error of errors) findings.error(diagnosticOf(error));
  for (const warning of warnings) findings.warning(diagnosticOf(warning));
  watch?.(inputs);
  // The types of a module `x.graphql.js` are looked for under the plain name alone.
  return places.map(({ document, module }, at) => allowed[at] && !(built && module !== document) && !isBuilt(document));
}

const isBuilt = (document: string): boolean => statsOf(`${document}.js`) !== undefined;

function declarationAt(place: Place, isArbitrary: boolean, { built }: Declaring): Declaration {
  const { document, module } = place;
  const { plain, arbitrary } = namesFor(module);
  const [path, other] = isArbitrary ? [arbitrary, plain] : [plain, arbitrary];
  // A declaration beside the document would win over the one that `rootDirs` leads to.
  const hiding = module !== document && !built && !isBuilt(document) ? Object.values(namesFor(document)) : [];
  return { ...place, path, stale: [other, ...hiding] };
}

/** One declaration stands for all of its home, and likewise for all that a link shows elsewhere. */
function referrersOf(declarations: Declaration[], { scalars }: Declaring): Referrer[] {
  const referrers = new Map<string, Referrer>();
  for (const { path, home, others } of declarations) {
    const files = [path, ...others.map((other) => resolve(dirname(other), basename(path)))];
    for (const [at, file] of files.entries()) {
      entryIn(referrers, `${at} ${home}`, () => referrer(file, scalars(dirname(path))));
    }
  }
  return [...referrers.values()];
}

function removeLeftovers(folders: string[], current: Set<string>, changes: Changes): void {
  const others = declarationsIn(folders).filter((path) => !current.has(path));
  const orphans = others.filter(isOrphan);
  const schemaFiles = new Set([...others.filter(isSchemaFile), ...orphans.flatMap(importedBy)]);
  for (const orphan of orphans) changes.remove(orphan);
  for (const file of schemaFiles) if (!current.has(file) && !isImported(file)) changes.remove(file);
}

async function declareEach(declaring: Declaring, observer: Observer): Promise<Declared> {
  const { root, pointers, scalars, types, isCheck } = declaring;
  const places = placesOf(declaring);
  const homes = [...new Set(places.map(({ home }) => home))];
  const modules = homes.map((home) => schemaModuleIn(home, pointers, scalars(home)));
  const askerFor = memoized((home) => {
    const index = homes.indexOf(home);
    const shared = (folder: string): [number, string] => [index, importOf(folder, modules[index])];
    return byFolder((folder) => ({ scalars: scalars(folder), shared: shared(folder) }));
  });
  const names = arbitraryNames(places, declaring, observer);
  const planned = places.map((place, at) => declarationAt(place, names[at] === true, declaring));
  const wanted = planned.map(({ path, document, home }) => ({
    path,
    header: headerOf(path, document),
    ...askerFor(home)(path),
  }));
  const { documents, shared, warnings } = await runTypes(
    { ...declaring, documents: places.map(({ document }) => document) },
    { declarations: { documents: wanted, shared: homes.map(scalars) } },
    observer,
  );
  // A text is empty if its file holds it already.
  const declarations = planned.flatMap((declaration, at) => {
    const text = documents.get(declaration.document)?.declarations;
    return text === undefined || names[at] === null ? [] : { ...declaration, text };
  });
  warnings.push(...checkReferences(declaring, referrersOf(declarations, declaring)));

  const schemaFiles = shared.flatMap((body, index) => {
    if (body === null) return [];
    const [own, text] = [schemaFileOf(modules[index]), schemaFileText(body)];
    // CI may reach the same schema at another address.
    const path = (isCheck && twinOf(own, text)) || own;
    for (const it of path === own ? [] : declarations)
      it.text = (it.text || readFileSync(it.path, 'utf8')).replaceAll(stemOf(own), stemOf(path));
    return { path, text };
  });
  const changes = new Changes('declaration', isCheck, observer.findings);
  // The schema files come last, so that another run never sees one that nothing imports yet.
  const files = [...declarations, ...schemaFiles];
  for (const { path, text } of files) if (text) changes.write(path, text);
  for (const path of declarations.flatMap(({ stale }) => stale)) changes.remove(path);
  const mirrored = types.outDir === undefined ? [] : foldersUnder(resolve(root, types.outDir));
  removeLeftovers([...declaring.folders, ...mirrored, ...homes], new Set(files.map(({ path }) => path)), changes);
  return { documents, warnings, typed: declarations.length, changed: changes.count };
}

/** Tells `observer` of what is wrong with the schema, a tsconfig or a generated file, and of all that was read. */
export function declare(declaring: Declaring, observer: Observer): Promise<Declared> {
  const { outFile } = declaring.types;
  if (outFile === undefined) return declareEach(declaring, observer);
  return declareModule(declaring, outFile, observer);
}
