import { wrongUsage } from '../../project/failure.js';
import type { Found } from '../../project/find.js';
import { Findings } from '../../project/findings.js';
import { orphansIn } from '../../typegen/files.js';
import { buildTypes, foldersOf } from '../declarations.js';
import { filesOf, STDIN } from '../entries.js';
import type { Command } from '../main.js';
import { asAnnotations, tellFindings } from '../report/formats.js';
import { count, print, tell } from '../report/terminal.js';
import type { Invocation } from '../usage.js';
import type { Build } from '../watch.js';

/** A path with no documents is a mistake, unless the last ones have just gone and left their declarations. */
function documentsOf(invocation: Invocation): Found {
  try {
    return filesOf(invocation);
  } catch (error) {
    const found = filesOf(invocation, true);
    if (found.files.length > 0 || orphansIn(foldersOf(found, invocation)).length === 0) throw error;
    return found;
  }
}

function requireSchema({ schemas, config }: Invocation): void {
  if (schemas.length > 0) return;
  const alternative = config
    ? `, or a "schema" in ${config.name}`
    : ', as in: gql-import types src --schema schema.graphql';
  throw wrongUsage(`types needs --schema${alternative}`);
}

const rebuild: Build = async (invocation, watched) => {
  requireSchema(invocation);
  const found = filesOf(invocation, true);
  watched.addFound(found);
  const findings = new Findings(invocation.options.strict);
  const { changed } = await buildTypes(invocation, found, findings, watched);
  return { findings, news: changed > 0 ? `Updated ${count(changed, 'declaration')}.` : undefined };
};

export const run: Command = async (invocation) => {
  const { paths, format, flags, options } = invocation;
  if (paths.includes(STDIN)) throw wrongUsage('Standard input has no name to write a declaration under. Name a file.');
  if (flags.check && flags.watch) throw wrongUsage('--check and --watch do not go together. Leave out one.');
  if (flags.watch && format !== 'text') throw wrongUsage('--watch reports as text. Leave out --format.');
  requireSchema(invocation);
  const findings = new Findings(options.strict);
  const { typed, changed } = await buildTypes(invocation, documentsOf(invocation), findings);
  if (format === 'json') print(`${JSON.stringify(findings.list(), null, 2)}\n`);
  else if (format === 'github') print(asAnnotations(findings.list()));
  else tellFindings(findings);
  const files = count(typed, 'file');
  tell(
    flags.check ? `Checked the declarations of ${files}.` : `Typed ${files}: ${count(changed, 'declaration')} changed.`,
  );
  if (!flags.watch) return findings.status;
  const { keepCurrent }: typeof import('../watch.js') = require('../watch.js');
  return keepCurrent(invocation, rebuild, findings);
};
