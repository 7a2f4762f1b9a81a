import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import type { ASTNode } from 'graphql';
import { compare } from '../../core/lists.js';
import { count } from '../../core/message.js';
import { nameOf } from '../../files/paths.js';
import { Failure, Status } from '../../project/failure.js';
import { diagnosticAt, type Findings } from '../../project/findings.js';
import { schemaParts } from '../../project/schema.js';
import { refuseToReplace, writeWhole } from '../../project/write.js';
import {
  expandEntries,
  filesRead,
  newObserver,
  observing,
  projectsFor,
  refuseValidationFlags,
  STDIN,
} from '../entries.js';
import { apolloBody, printedText } from '../operations/apollo.js';
import { type Request, requestsOf, unmetSpreads } from '../operations/requests.js';
import { templatesIn } from '../operations/templates.js';
import { printFindings } from '../report/formats.js';
import { print, tell } from '../report/terminal.js';
import { startOf } from '../start.js';
import type { Command } from '../usage.js';

const hash = (algorithm: string, text: string): string => createHash(algorithm).update(text).digest('hex');

const textOf = (request: Request): string => request.texts().join('\n\n');

/** What tells the definitions of one request from another's. For Apollo, the core gives the text of only some. */
const contentOf = (request: Request): string[] =>
  request.texts().map((text, at) => text || printedText(request.fragments[at - 1] ?? request.root));

function apolloManifest(requests: [string, Request][]) {
  const operations = requests.flatMap(([name, request]) => {
    const body = apolloBody(request);
    return body ? [{ id: hash('sha256', body), name, type: request.root.operation, body }] : [];
  });
  return { size: operations.length, manifest: { format: 'apollo-persisted-query-manifest', version: 1, operations } };
}

function relayManifest(requests: [string, Request][]) {
  const texts = requests.map(([, request]) => textOf(request));
  return { size: texts.length, manifest: Object.fromEntries(texts.map((text) => [hash('md5', text), text])) };
}

/** Each operation that can be persisted, in the order of their names. */
function byName(requests: Request[], findings: Findings): [string, Request][] {
  const named = new Map<string, Request>();
  for (const request of requests) {
    const { root } = request;
    for (const spread of unmetSpreads(request)) {
      const what = `No loaded file defines the fragment "${spread.name.value}".`;
      const cure = 'A persisted operation must hold all its fragments. Import the file that defines it.';
      findings.error(diagnosticAt(spread, 'UNDEFINED', what, { cure }));
    }
    if (!root.name) {
      const cure = `Write "${root.operation} SomeName" before its braces.`;
      findings.error(diagnosticAt(root, 'UNNAMED_OPERATION', 'A persisted operation needs a name.', { cure }));
      continue;
    }
    const first = named.get(root.name.value);
    if (!first) named.set(root.name.value, request);
    else if (contentOf(first).join('\n') !== contentOf(request).join('\n')) {
      const what = `Two different operations are called "${root.name.value}".`;
      const isSameText = contentOf(first)[0] === contentOf(request)[0];
      const cure = isSameText ? 'They read alike, but their fragments differ. Rename one.' : 'Rename one.';
      const others = [[first.root.name as ASTNode, 'The other one is here.'] as const];
      findings.error(diagnosticAt(root.name, 'CONFLICT', what, { cure, others }));
    }
  }
  return [...named].sort(([a], [b]) => compare(a, b));
}

const run: Command = async (invocation) => {
  const { format, flags } = invocation;
  const out = flags.out && flags.out !== STDIN ? resolve(flags.out) : undefined;
  if (!flags.schema) refuseValidationFlags(invocation, '--schema');
  const observer = newObserver(invocation);
  const { findings } = observer;
  const projects = await projectsFor(invocation, observer, { hasOneOutput: true, withCode: true });
  const task = { reaches: 'operations', text: format === 'relay' ? undefined : 'apollo' } as const;
  const outcomes = [];
  for (const project of projects) {
    const { options, code, schema, validation } = project;
    // Only the flag counts, so that a configured URL never makes a manifest depend on a server.
    const parts = flags.schema ? await schemaParts(schema, options, observing(observer, project)) : [];
    const job = { validate: { validation, verbatim: format === 'relay' } };
    const call = {
      entries: [...parts, ...project.entries],
      options,
      job,
      task: { ...task, schemaParts: parts.length },
    };
    const [expanded, templates] = await Promise.all([expandEntries(call), templatesIn(code)]);
    outcomes.push(expanded);
    const own = findings.withStrict(options.strict).take(expanded);
    if (templates) own.warning(templates);
  }
  if (out) refuseToReplace(filesRead(projects, outcomes.flat()), [out], 'Choose another --out.');

  const requests = byName(requestsOf(outcomes.flat()), findings);
  printFindings(findings, 'text', 'stderr');
  if (findings.status !== Status.Ok) throw new Failure('No manifest was written.', findings.status);

  const { size, manifest } = (format === 'relay' ? relayManifest : apolloManifest)(requests);
  const json = `${JSON.stringify(manifest, null, 2)}\n`;
  if (out) writeWhole(out, json);
  else print(json);
  if (out) tell(`Wrote ${count(size, 'operation')} to ${nameOf(out)}.`);
  else if (size === 0) tell('The files hold no operation to persist.');
  return Status.Ok;
};

export const start = startOf(run);
