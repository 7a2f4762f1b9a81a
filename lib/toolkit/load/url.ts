// Fetches a schema, by introspection or as SDL. Headers are secrets: they reach the first origin only.
import { getIntrospectionQuery, type IntrospectionQuery, isExecutableDefinitionNode } from 'graphql';
import { attempt } from '../../core/attempt.js';
import { wrongArgument } from '../../core/errors.js';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { isUrl, shownUrl } from '../../core/url.js';
import { parseText } from '../parse-text.js';
import { headersOf, isUsable, loginHint, quoter } from './credentials.js';
import { errorsIn, introspectionIn, PROBE, schemaFromIntrospection, supportedBy } from './introspection.js';
import { messageOf, runModuleFrom } from './modules.js';
import { runSteps } from './steps.js';
import type { Found, Settings } from './types.js';

const DEFAULT_TIMEOUT = 30_000;
const LONGEST_TIMER = 2 ** 31 - 1;
const DEFAULT_BYTES = 64 * 2 ** 20;
const MAX_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];
/** How hosts of static files answer a POST. */
const POST_REFUSED = [403, 404, 405, 501];
const INTROSPECTION_REFUSED =
  /introspection\b.*\b(disabled|not (allowed|permitted|enabled)|forbidden|off)\b|disabled.*introspection|field \W*__schema/i;

/** A failure that is already in words for the user. */
class Explained extends Error {}

async function fetchOf({ customFetch = fetch, cwd }: Settings): Promise<typeof fetch> {
  let found: unknown = customFetch;
  if (typeof customFetch === 'string') {
    const [id, name] = customFetch.split('#');
    const module = (await runSteps(runModuleFrom(cwd, id))) as Record<string, unknown>;
    found = name ? module[name] : (module.default ?? module);
  }
  if (typeof found !== 'function') throw wrongArgument('options.customFetch', 'a function', customFetch);
  return found as typeof fetch;
}

interface Exchange {
  url: URL;
  method: string;
  headers: Headers;
  /** Without one, the URL itself is fetched. */
  query: string | undefined;
  signal: AbortSignal;
  fetch: typeof fetch;
}

/** Follows redirects itself, because `fetch` passes on all headers but `authorization` and `cookie`. */
async function send({ url, method, headers, query, signal, fetch }: Exchange): Promise<Response> {
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const target = new URL(url);
    target.username = target.password = '';
    const isGet = method === 'GET';
    if (isGet && query) target.searchParams.set('query', query);
    const response = await fetch(target.href, {
      method,
      headers: {
        accept: query ? 'application/graphql-response+json, application/json;q=0.9' : '*/*',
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
    if (!isUrl(next.href)) throw new Explained('the server redirects to an address that is not HTTP.');
    if (next.origin !== url.origin) headers = new Headers();
    if (response.status === 303) method = 'GET';
    url = next;
  }
  throw new Explained(`the server redirects more than ${MAX_REDIRECTS} times.`);
}

async function readBody(response: Response, limit: number): Promise<string> {
  const tooLarge = new Explained(`the reply is above the size limit of ${limit} bytes. Raise limits.fileBytes.`);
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

/** Text that does not parse counts too if a line starts a type, so that it gets a syntax error. */
function looksLikeSdl(body: string): boolean {
  if (/^\s*[<{[]/.test(body)) return false;
  if (/^\s*(extend\s+)?(schema|type|interface|input|enum)\b[^\r\n]*\s*\{/m.test(body)) return true;
  const definitions = attempt(() => parseText(body, 'reply', {}).definitions) ?? [];
  return definitions.some((node) => !isExecutableDefinitionNode(node));
}

const holdsSchema = ({ status, text }: { status: number; text: string }): boolean =>
  status === 200 && (looksLikeSdl(text) || introspectionIn(jsonIn(text)) !== undefined);

/** Throws unless the reply holds the result of an introspection query. */
function checkReply(status: number, body: string, quote: (text: string) => string): void {
  const reply = jsonIn(body);
  const errors = errorsIn(reply);
  if (INTROSPECTION_REFUSED.test(errors)) {
    const cure = 'Have it enabled, or load the schema from a file.';
    throw new Explained(`introspection is disabled (switched off) on the server. ${cure} It says: ${quote(errors)}`);
  }
  if (status !== 200) {
    const cure = status === 401 || status === 403 ? ' Check options.headers.' : '';
    throw new Explained(`the server answered with status ${status}.${cure}${errors && ` It says: ${quote(errors)}`}`);
  }
  if (errors) throw new Explained(`the reply holds errors: ${quote(errors)}`);
  if (/^\s*</.test(body)) throw new Explained('the reply is an HTML page, not JSON. Is this the GraphQL endpoint?');
  if (reply === undefined) throw new Explained('the reply is not JSON. Is this the GraphQL endpoint?');
  if (!introspectionIn(reply))
    throw new Explained('the reply has no data.__schema. Introspection may be disabled on the server.');
}

function networkFault(error: unknown): string {
  const cause = (error as Error | undefined)?.cause ?? error;
  const code = (cause as { code?: string } | undefined)?.code;
  if (code === 'ECONNREFUSED') return 'the connection was refused (ECONNREFUSED). Is the server running?';
  return `the request failed: ${messageOf(cause) || code}`;
}

const unableToLoad = (pointer: string) => (why: string) =>
  new Error(`Unable to load a schema from ${shownUrl(pointer)}: ${why}${loginHint(pointer)}`);

export interface Fetched {
  /** SDL, or else the JSON of an introspection result. */
  text: string;
  isSdl: boolean;
}

/** With `asksForAll`, a first query learns what the server can tell, so that the second leaves nothing out. */
export async function fetchSchema(pointer: string, options: Settings, asksForAll = false): Promise<Fetched> {
  const fail = unableToLoad(pointer);
  const { timeout = DEFAULT_TIMEOUT, method = 'POST' } = options;
  if (typeof timeout !== 'number' || !(timeout > 0)) throw wrongArgument('options.timeout', 'milliseconds', timeout);
  if (!/^(GET|POST)$/i.test(method)) throw wrongArgument('options.method', '"GET" or "POST"', method);
  if (!isUsable(pointer)) throw fail('this is not a valid URL.');
  const url = new URL(pointer);
  const headers = headersOf(options, url);
  const quote = quoter(pointer, headers);
  const controller = new AbortController();
  const request = { url, headers, fetch: await fetchOf(options) };

  const ask = async (method: string, query?: string) => {
    const response = await send({ ...request, method, query, signal: controller.signal });
    return { status: response.status, text: await readBody(response, options.limits?.fileBytes ?? DEFAULT_BYTES) };
  };
  const introspect = async (method: string) => {
    const features = asksForAll ? supportedBy(jsonIn((await ask(method, PROBE)).text)) : {};
    return ask(method, getIntrospectionQuery({ ...features, ...options.introspection }));
  };
  /** A host that refuses POST may serve a file, or be an endpoint for GET alone. If it is neither, the refusal stands. */
  const introspectAnyhow = async () => {
    const first = await introspect(method.toUpperCase());
    if (options.method !== undefined || !POST_REFUSED.includes(first.status)) return first;
    const file = options.handleAsSDL === false ? undefined : await ask('GET');
    if (file && holdsSchema(file)) return file;
    const second = first.status === 405 ? await introspect('GET') : first;
    return holdsSchema(second) ? second : first;
  };
  const exchange = async (): Promise<Fetched> => {
    if (options.handleAsSDL ?? GRAPHQL_FILE.test(url.pathname)) {
      const { status, text } = await ask('GET');
      if (status === 200 && (looksLikeSdl(text) || (options.handleAsSDL && !/^\s*[<{]/.test(text))))
        return { text, isSdl: true };
      // Without the setting, the path may just be an odd name for an endpoint.
      if (options.handleAsSDL)
        throw new Explained(status === 200 ? 'the reply is not SDL.' : `the server answered with status ${status}.`);
    }
    const { status, text } = await introspectAnyhow();
    const isSdl = status === 200 && looksLikeSdl(text);
    if (!isSdl) checkReply(status, text, quote);
    return { text, isSdl };
  };
  let timer: NodeJS.Timeout | undefined;
  // A race, because a custom fetch may not heed the signal.
  const deadline = new Promise<never>((_, reject) => {
    const why = `the request timed out after ${timeout} ms. Raise options.timeout.`;
    timer = setTimeout(() => reject(new Explained(why)), Math.min(timeout, LONGEST_TIMER));
  });
  try {
    return await Promise.race([exchange(), deadline]);
  } catch (error) {
    // No `cause`: the errors of HTTP clients can hold the request.
    throw fail(error instanceof Explained ? error.message : quote(networkFault(error)));
  } finally {
    clearTimeout(timer);
    controller.abort();
  }
}

/** An `#import` in a server's SDL is a comment, and never reads a file here. */
export async function loadUrl(pointer: string, options: Settings): Promise<Omit<Found, 'location'>> {
  const { text, isSdl } = await fetchSchema(pointer, options);
  if (isSdl) return { document: parseText(text, shownUrl(pointer), options) };
  const quote = quoter(pointer, headersOf(options, new URL(pointer)));
  const result = introspectionIn(jsonIn(text)) as IntrospectionQuery;
  return { schema: schemaFromIntrospection(result, (why) => unableToLoad(pointer)(quote(why))) };
}
