// The files that `expand` writes, over one build or many.
import { readFileSync, rmSync } from 'node:fs';
import { runSync } from '../../core/run.js';
import type { Options } from '../../core/types.js';
import { isWithin, nameOf, realPath } from '../../files/names.js';
import { wrongUsage } from '../../project/failure.js';
import { statsOf } from '../../project/find.js';
import type { Findings } from '../../project/findings.js';
import { refuseToReplace, writeWhole } from '../../project/write.js';
import { filesOf, inputsOf } from '../entries.js';
import { targetsOf } from '../layout.js';
import type { Invocation } from '../usage.js';
import type { Watched } from '../watch/watched.js';
import { expandTo, isOurModule } from './formats.js';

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
  constructor(private readonly outDir: string | undefined) {}

  /** An --out-dir inside a searched folder holds the last run's results, which are no entries. */
  #plan(invocation: Invocation, watched: Watched | undefined) {
    const { outDir } = this;
    const { format, options } = invocation;
    const found = filesOf(invocation, this.#targets !== undefined);
    watched?.addFound(found);
    const { files, bases } = found;
    const realOut = outDir && realPath(outDir);
    const isNested = realOut && !bases.some((base) => isWithin(realOut, realPath(base)));
    // Modules are never taken for entries, so a GraphQL file beside them is a source.
    const holdsResults = outDir && isNested && format !== 'js';
    const isResult = (file: string) => holdsResults && (isWithin(outDir, file) || isWithin(realOut, file));
    const entries = files.filter((file) => !isResult(file));
    if (entries.length === 0 && !this.#targets) throw wrongUsage(`Every file is inside --out-dir. ${ELSEWHERE}`);
    const ending = format === 'graphql' ? '' : `.${format}`;
    const targets = targetsOf(entries, bases, outDir).map((target) => target + ending);
    const sources = files.filter(
      (file) => isResult(file) && !this.#targets?.has(file) && !looksWrittenByUs(file, options),
    );
    return { found, entries, targets, sources };
  }

  async build(
    invocation: Invocation,
    watched?: Watched,
  ): Promise<{ findings: Findings; total: number; changed: number }> {
    const { found, entries, targets, sources } = this.#plan(invocation, watched);
    const { outcomes, findings, contents } = await expandTo(entries, invocation);
    watched?.addOutcomes(outcomes);

    const current = new Set(targets);
    const orphans = [...(this.#targets ?? [])].filter((target) => !current.has(target));
    const inputs = inputsOf(entries, outcomes, invocation);
    refuseToReplace([...inputs, ...sources], [...targets, ...orphans], ELSEWHERE);
    if (invocation.format === 'js') refuseOthersModules([...targets, ...orphans]);
    const written = targets.filter((target, index) => contents[index] && writeWhole(target, contents[index]));
    for (const orphan of orphans) rmSync(orphan, { force: true });
    this.#targets = new Set(targets.filter((target, index) => contents[index] || this.#targets?.has(target)));
    let changed = written.length + orphans.length;
    if (invocation.format === 'js' && invocation.schemas.length > 0) {
      const { buildTypes }: typeof import('../declarations.js') = require('../declarations.js');
      changed += (await buildTypes(invocation, found, findings, watched)).changed;
    }
    return { findings, total: contents.filter(Boolean).length, changed };
  }
}
