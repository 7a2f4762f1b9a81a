// Introspects a server. Headers are secrets: they reach the first origin only.
import { type GraphQLSchema, getIntrospectionQuery } from 'graphql';
import { wrongArgument } from '../../core/errors.js';
import { isUrl, shownUrl } from '../../core/url.js';
import { headersOf, isUsable, loginHint, quoter } from './credentials.js';
import { errorsIn, introspectionIn, schemaFromIntrospection } from './introspection.js';
import { messageOf, runModuleFrom } from './modules.js';
import { runSteps } from './steps.js';
import type { LoadOptions } from './types.js';

const DEFAULT_TIMEOUT = 30_000;
const LONGEST_TIMER = 2 ** 31 - 1;
const DEFAULT_BYTES = 64 * 2 ** 20;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
const INTROSPECTION_REFUSED =
  /introspection\b.*\b(disabled|not (allowed|permitted|enabled)|forbidden|off)\b|disabled.*introspection|field \W*__schema/i;

/** A failure that is already in words for the user. */
class Refusal extends Error {}

async function fetchOf({ customFetch = fetch, cwd }: LoadOptions & { cwd: string }): Promise<typeof fetch> {
  let found: unknown = customFetch;
  if (typeof customFetch === 'string') {
    const [id, name] = customFetch.split('#');
    const module = (await runSteps(runModuleFrom(cwd, id))) as Record<string, unknown>;
    found = name ? module[name] : (module.default ?? module);
  }
  if (typeof found !== 'function') throw wrongArgument('options.customFetch', 'a function', customFetch);
  return found as typeof fetch;
}

interface Request {
  url: URL;
  method: string;
  headers: Headers;
  query: string;
  signal: AbortSignal;
  fetch: typeof fetch;
}

/** Follows redirects itself, because `fetch` passes on all headers but `authorization` and `cookie`. */
async function send({ url, method, headers, query, signal, fetch }: Request): Promise<Response> {
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const target = new URL(url);
    target.username = target.password = '';
    const isGet = method === 'GET';
    if (isGet) target.searchParams.set('query', query);
    const response = await fetch(target.href, {
      method,
      headers: {
        accept: 'application/graphql-response+json, application/json;q=0.9',
        // Apollo Server refuses a GET that a web page could have sent, which is one without such a header.
        ...(isGet ? { 'apollo-require-preflight': 'true' } : { 'content-type': 'application/json' }),
        ...Object.fromEntries(headers),
      },
      body: isGet ? undefined : JSON.stringify({ query, operationName: 'IntrospectionQuery' }),
      redirect: 'manual',
      signal,
    });
    const location = REDIRECTS.includes(response.status) && response.headers.get('location');
    if (!location) return response;
    await response.body?.cancel?.();
    const next = new URL(location, url);
    if (!isUrl(next.href)) throw new Refusal('the server redirects to an address that is not HTTP.');
    if (next.origin !== url.origin) headers = new Headers();
    if (response.status === 303) method = 'GET';
    url = next;
  }
  throw new Refusal(`the server redirects more than ${MAX_REDIRECTS} times.`);
}

async function readBody(response: Response, limit: number): Promise<string> {
  const tooLarge = new Refusal(`the reply is above the size limit of ${limit} bytes. Raise limits.fileBytes.`);
  if (Number(response.headers?.get('content-length')) > limit) throw tooLarge;
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? [Buffer.from(await response.text())]) {
    size += chunk.length;
    if (size > limit) throw tooLarge;
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

function jsonIn(body: string): unknown {
  try {
    return JSON.parse(body);
  } catch {
    return undefined;
  }
}

function schemaIn(status: number, body: string, quote: (text: string) => string): GraphQLSchema {
  const reply = jsonIn(body);
  const errors = errorsIn(reply);
  if (INTROSPECTION_REFUSED.test(errors)) {
    const cure = 'Have it enabled, or load the schema from a file.';
    throw new Refusal(`introspection is disabled (switched off) on the server. ${cure} It says: ${quote(errors)}`);
  }
  if (status !== 200) {
    const cure = status === 401 || status === 403 ? ' Check options.headers.' : '';
    throw new Refusal(`the server answered with status ${status}.${cure}${errors && ` It says: ${quote(errors)}`}`);
  }
  if (errors) throw new Refusal(`the reply holds errors: ${quote(errors)}`);
  if (/^\s*</.test(body)) throw new Refusal('the reply is an HTML page, not JSON. Is this the GraphQL endpoint?');
  if (reply === undefined) throw new Refusal('the reply is not JSON. Is this the GraphQL endpoint?');
  const result = introspectionIn(reply);
  if (!result) throw new Refusal('the reply has no data.__schema. Introspection may be disabled on the server.');
  return schemaFromIntrospection(result, (why) => new Refusal(quote(why)));
}

function networkFault(error: unknown): string {
  const cause = (error as Error | undefined)?.cause ?? error;
  const code = (cause as { code?: string } | undefined)?.code;
  if (code === 'ECONNREFUSED') return 'the connection was refused (ECONNREFUSED). Is the server running?';
  return `the request failed: ${messageOf(cause) || code}`;
}

export async function loadUrl(pointer: string, options: LoadOptions & { cwd: string }): Promise<GraphQLSchema> {
  const fail = (why: string): Error =>
    new Error(`Unable to load a schema from ${shownUrl(pointer)}: ${why}${loginHint(pointer)}`);
  const { timeout = DEFAULT_TIMEOUT, method = 'POST' } = options;
  if (typeof timeout !== 'number' || !(timeout > 0)) throw wrongArgument('options.timeout', 'milliseconds', timeout);
  if (!/^(GET|POST)$/i.test(method)) throw wrongArgument('options.method', '"GET" or "POST"', method);
  if (!isUsable(pointer)) throw fail('this is not a valid URL.');
  const url = new URL(pointer);
  const headers = headersOf(options, url);
  const quote = quoter(pointer, headers);
  const query = getIntrospectionQuery(options.introspection);
  const controller = new AbortController();
  const request = { url, method: method.toUpperCase(), headers, query, fetch: await fetchOf(options) };

  const exchange = async (): Promise<GraphQLSchema> => {
    const response = await send({ ...request, signal: controller.signal });
    return schemaIn(response.status, await readBody(response, options.limits?.fileBytes ?? DEFAULT_BYTES), quote);
  };
  let timer: NodeJS.Timeout | undefined;
  // A race, because a custom fetch may not heed the signal.
  const deadline = new Promise<never>((_, reject) => {
    const why = `the request timed out after ${timeout} ms. Raise options.timeout.`;
    timer = setTimeout(() => reject(new Refusal(why)), Math.min(timeout, LONGEST_TIMER));
  });
  try {
    return await Promise.race([exchange(), deadline]);
  } catch (error) {
    // No `cause`: the errors of HTTP clients can hold the request.
    throw fail(error instanceof Refusal ? error.message : quote(networkFault(error)));
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}
