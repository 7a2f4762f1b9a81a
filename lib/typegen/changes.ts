// Writes and removes generated files, or with `--check` says which it would. No file but our own is ever touched.
import { readFileSync, rmSync } from 'node:fs';
import { statsOf } from '../files/paths.js';
import { diagnosticOfFile, type Findings } from '../project/findings.js';
import { writeWhole } from '../project/write.js';
import { readGenerated } from './files.js';

export class Changes {
  count = 0;

  constructor(
    private readonly noun: 'declaration' | 'module',
    private readonly isCheck: boolean | undefined,
    private readonly findings: Findings,
  ) {}

  #make(path: string, state: string, change: () => void): void {
    if (this.isCheck) {
      const what = `This ${this.noun} ${state}. Run the command without --check.`;
      this.findings.error(diagnosticOfFile(path, 'OUT_OF_DATE', what));
    } else {
      change();
      this.count++;
    }
  }

  write(path: string, text: string): void {
    const stats = statsOf(path);
    if (stats?.isFile() && readFileSync(path, 'utf8') === text) return;
    // An empty file has nothing to lose.
    const existing = stats?.isFile() && stats.size === 0 ? undefined : readGenerated(path);
    if (existing && !existing.isOurs) {
      const what = 'This file was not written by gql-import, so it is kept. Delete it to have the types generated.';
      this.findings.error(diagnosticOfFile(path, 'CONFLICT', what));
    } else if (existing?.text !== text) {
      this.#make(path, existing ? 'is out of date' : 'is missing', () => writeWhole(path, text));
    }
  }

  remove(path: string): void {
    if (readGenerated(path)?.isOurs) this.#make(path, 'is left over', () => rmSync(path, { force: true }));
  }
}
