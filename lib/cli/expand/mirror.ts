// The files that `expand` writes, over one build or many.

import { readFileSync, rmSync } from 'node:fs';
import { Outcome } from '../../core/outcome.js';
import { runSync } from '../../core/run.js';
import type { Options } from '../../core/types.js';
import { isWithin, nameOf, realPath, statsOf } from '../../files/paths.js';
import { wrongUsage } from '../../project/failure.js';
import { type Project, withoutSharedFiles } from '../../project/index.js';
import type { Observer } from '../../project/pointers.js';
import { refuseToReplace, writeWhole } from '../../project/write.js';
import { buildTypes } from '../declarations.js';
import { filesRead, projectsFor } from '../entries.js';
import { targetsOf } from '../layout.js';
import type { Invocation } from '../usage.js';
import { expandTo, isModule, isOurModule } from './formats.js';

const ELSEWHERE = 'Choose another --out-dir.';

/** What we write has no comment, no import and one layout, so it is its own expansion. */
function looksWrittenByUs(file: string, options: Options): boolean {
  const [outcome] = runSync({
    entries: [file],
    options: { ...options, strict: false, root: undefined },
    task: { noTree: true },
  });
  return outcome.errors.length === 0 && `${outcome.text()}\n` === readFileSync(file, 'utf8');
}

function refuseOthersModules(targets: string[]): void {
  const taken = targets.find((target) => statsOf(target)?.isFile() && !isOurModule(target));
  if (taken) throw wrongUsage(`${nameOf(taken)} was not written by gql-import, and would be replaced. Move it away.`);
}

export class Mirror {
  #targets: Set<string> | undefined;

  /** Without `outDir`, each result goes beside its entry. */
  constructor(
    private readonly invocation: Invocation,
    private readonly outDir: string | undefined,
  ) {}

  static readonly FOR_TYPES = ['schema', 'scalar', 'strict-scalars', 'typename', 'deprecated', 'ignore-rule'] as const;

  static needsSchema = (flag: string) =>
    wrongUsage(`--${flag} is for declarations, which expand writes with --format js and --schema.`);

  /** An --out-dir inside a searched folder holds the last run's results, which are no entries. */
  #plan(projects: Project[], bases: string[]) {
    const { outDir } = this;
    const { format } = this.invocation;
    const realOut = outDir && realPath(outDir);
    const isNested = realOut && !bases.some((base) => isWithin(realOut, realPath(base)));
    // Modules are never taken for entries, so a GraphQL file beside them is a source.
    const holdsResults = outDir && isNested && !isModule(format);
    const isResult = (file: string) => holdsResults && (isWithin(outDir, file) || isWithin(realOut, file));
    const parts = projects.map(({ found, options }) => ({
      options,
      entries: found.files.filter((file) => !isResult(file)),
    }));
    const entries = parts.flatMap((part) => part.entries);
    if (entries.length === 0 && !this.#targets) throw wrongUsage(`Every file is inside --out-dir. ${ELSEWHERE}`);
    const extension = format === 'graphql' ? '' : isModule(format) ? '.js' : `.${format}`;
    const targets = targetsOf(entries, bases, outDir).map((target) => target + extension);
    const sources = projects.flatMap(({ found, options }) =>
      found.files.filter((file) => isResult(file) && !this.#targets?.has(file) && !looksWrittenByUs(file, options)),
    );
    return { parts, targets, sources };
  }

  async build(observer: Observer): Promise<{ total: number; changed: number }> {
    const { invocation } = this;
    const { format, flags } = invocation;
    const projects = withoutSharedFiles(
      await projectsFor(invocation, observer, { mayBeEmpty: this.#targets !== undefined }),
    );
    const typed = isModule(format) ? projects.filter(({ schema }) => schema.list.length > 0) : [];
    const forTypes = Mirror.FOR_TYPES.find((flag) => flags[flag]);
    if (typed.length === 0 && forTypes) throw Mirror.needsSchema(forTypes);
    const bases = projects.flatMap(({ found }) => found.bases);
    const { parts, targets, sources } = this.#plan(projects, bases);
    const results = [];
    for (const part of parts) results.push(await expandTo(part, format, observer.findings));
    const [outcomes, contents] = [results.flatMap((it) => it.outcomes), results.flatMap((it) => it.contents)];
    observer.watch?.(Outcome.inputsOfAll(outcomes));

    const current = new Set(targets);
    const orphans = [...(this.#targets ?? [])].filter((target) => !current.has(target));
    const inputs = filesRead(
      projects.map((project, at) => ({ ...project, ...parts[at] })),
      outcomes,
    );
    refuseToReplace([...inputs, ...sources], [...targets, ...orphans], ELSEWHERE);
    if (isModule(format)) refuseOthersModules([...targets, ...orphans]);
    const written = targets.filter((target, index) => contents[index] && writeWhole(target, contents[index]));
    for (const orphan of orphans) rmSync(orphan, { force: true });
    this.#targets = new Set(targets.filter((target, index) => contents[index] || this.#targets?.has(target)));
    let changed = written.length + orphans.length;
    if (typed.length > 0) {
      // These declarations belong beside the modules, wherever the command `types` is told to write.
      const beside = typed.map((it) => ({ ...it, types: { ...it.types, outDir: undefined, outFile: undefined } }));
      changed += (await buildTypes(invocation, beside, observer, bases)).changed;
    }
    return { total: contents.filter(Boolean).length, changed };
  }
}
