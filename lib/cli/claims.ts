// Each project is checked alone. This gathers what the other files of the run may need of its imports.
import { ask } from '../core/jobs.js';
import { entryIn } from '../core/memo.js';
import type { Claim } from '../core/protocol.js';
import { nameOf } from '../files/paths.js';
import type { Excluded, Project } from '../project/index.js';

/** Gives the claims on one of `projects`. Each claimant is read once, when it is first needed. */
export function claimsAmong(projects: Project[]): (project: Project) => Claim[] {
  const known = new Map<object, Claim[]>();
  const claimsOf = (claimant: Project | Excluded, who: string): Claim[] =>
    entryIn(known, claimant, () => ask('claims', { who, unread: [] }, claimant.entries, claimant.options));
  return (project) => {
    const { unread } = project.found;
    if (unread.length > 0) return ask('claims', { who: '', unread });
    const others = projects.filter((other) => other !== project);
    return [
      ...others.flatMap((other) => claimsOf(other, `a file of ${other.config?.title ?? 'no project'}`)),
      ...project.excluded.flatMap((some) => claimsOf(some, `a file that ${nameOf(some.config?.file ?? '')} excludes`)),
    ];
  };
}
