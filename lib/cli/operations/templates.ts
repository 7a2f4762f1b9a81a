// `persist` reads GraphQL files only. A server that allows only its manifest would refuse the operations in code.
import { diagnosticOf } from '../../core/errors.js';
import { askInBackground } from '../../core/jobs.js';
import { count } from '../../core/message.js';
import { nameOf } from '../../files/paths.js';
import type { ProjectDiagnostic } from '../../project/findings.js';

const NAMED = 5;

/** One warning for all the templates in `files`, at the first of them. */
export async function templatesIn(files: string[]): Promise<ProjectDiagnostic | undefined> {
  if (files.length === 0) return undefined;
  const replies = await askInBackground('findTemplates', null, files);
  const [first, ...others] = replies.filter((reply) => reply !== null);
  if (!first) return undefined;
  const names = others.slice(0, NAMED).map(({ file }) => nameOf(file));
  if (others.length > NAMED) names.push('…');
  const more = others.length > 0 ? ` So are those of ${count(others.length, 'other file')}: ${names.join(', ')}.` : '';
  return diagnosticOf({
    ...first,
    code: 'TEMPLATE',
    summary: `The GraphQL templates of this file are not in the manifest.${more}`,
    cure: "Move them to GraphQL files. If your app does not send them, leave the file out with '!path'.",
  });
}
