// The schema that `check --schema` validates against.
import { readFileSync } from 'node:fs';
import { buildASTSchema, buildClientSchema, type GraphQLError, type GraphQLSchema } from 'graphql';
import type { Options } from '../../core/types.js';
import { decode, expandEntries } from '../entries.js';
import { type Findings, problemAt, problemWith } from '../report/findings.js';

/** The server has judged its schema already, and knows directives that the files do not declare. */
const TRUSTED = { assumeValid: true };

function fromIntrospection(file: string): GraphQLSchema {
  const json = JSON.parse(decode(readFileSync(file), file));
  const result = json?.data ?? json;
  if (!result?.__schema) throw new Error('It has no "__schema". Save the result of an introspection query');
  return buildClientSchema(result, TRUSTED);
}

async function fromSdl(file: string, options: Options, findings: Findings): Promise<GraphQLSchema | undefined> {
  const [outcome] = await expandEntries([file], options, { noText: true });
  findings.take([outcome]);
  if (outcome.errors.length > 0) return undefined;
  return buildASTSchema(outcome.document(), TRUSTED);
}

/** If there is none to be had, `findings` says why. */
export async function loadSchema(file: string, options: Options, findings: Findings) {
  try {
    const schema = /\.json$/i.test(file) ? fromIntrospection(file) : await fromSdl(file, options, findings);
    if (schema && !(schema.getQueryType() ?? schema.getMutationType() ?? schema.getSubscriptionType())) {
      throw new Error('It has no Query type. If that comes from an import, name it there or use --schema-mode merge');
    }
    return schema;
  } catch (error) {
    const { message, nodes } = error as GraphQLError;
    const what = `Cannot use this schema. ${message.replace(/\.?$/, '.')}`;
    findings.error(nodes?.[0]?.loc ? problemAt(nodes[0], 'BAD_SCHEMA', what) : problemWith(file, 'BAD_SCHEMA', what));
    return undefined;
  }
}
