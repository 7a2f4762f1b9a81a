// The code generator. File content reaches the code only through `defuse`, and names only as export names.
import type { Contents } from './contents.js';
import * as runtime from './runtime.js';

export const PURE = '/*#__PURE__*/';

/** Names that a definition cannot be exported under. It is still in `_queries` or `_fragments`. */
const RESERVED = new Set(['default', '__esModule', '_queries', '_fragments']);

/**
 * What could end a script element, a comment or a line. Also what a textual replacer could take for code, such as
 * `process.env.X`, `typeof window` or `__DEV__`.
 */
const RISKY = /[</\u2028\u2029]|\.(?=\w)(?<=\w\.)| (?<=typeof )|_(?=_[A-Z]\w*__|import_meta)/g;

/** JSON has the risky characters only inside strings, where an escape can stand for them. */
const defuse = (json: string): string =>
  json.replace(RISKY, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** One string token, for where a bundler must be able to read the value. */
export const quoted = (text: string): string => defuse(JSON.stringify(text));

/** In single quotes, so that the JSON's own need no escapes. Engines and minifiers read it faster than a literal. */
const jsonLiteral = (json: string): string => `'${defuse(json).replace(/['\\]/g, '\\$&')}'`;

const parsedJson = (json: string): string => `${PURE} JSON.parse(${jsonLiteral(json)})`;

/** The risky texts that replacers are known to look for. */
const REPLACED = /typeof [\w$]|(?:process|import|global|globalThis)\.\w|__[A-Z]\w*__|_import_meta/;

/**
 * An expression for `text`. A bundler prints an escape as its character again, and minifiers fold `+` and `join`, so a
 * later replacer such as Nitro's would find its text after all. An escape inside JSON is no escape to them, and stays.
 */
export function literal(text: string): string {
  const json = JSON.stringify(text);
  const safe = defuse(json);
  return safe !== json && REPLACED.test(text) ? parsedJson(json) : safe;
}

/** A type definition's `runtime.Part`. JSON drops the keys whose value is `undefined`. */
const partJson = ({ texts, trees, noLocation }: Contents, index: number): string =>
  JSON.stringify([noLocation ? '' : texts[index], trees?.[index]]);

/** The expression for one `runtime.Shipped`. */
const shipped = (contents: Contents, index: number): string =>
  contents.trees?.[index] ? parsedJson(partJson(contents, index)) : literal(contents.texts[index]);

export const shippedList = (contents: Contents): string =>
  `[${contents.texts.map((_, index) => shipped(contents, index)).join(', ')}]`;

const reachesOf = ({ named }: Contents): number[][] => named.map(([, , reach]) => reach);

export const exportNames = ({ named }: Contents): string[] =>
  [...new Set(named.map(([name]) => name))].filter((name) => !RESERVED.has(name));

/** The file that `emitCommonJs` and `emitEsModule` need, for a host that bundles CommonJS. */
export const RUNTIME_FILE = require.resolve('./runtime.js');

/** The same as an ES module, with the text of `RUNTIME_SOURCE`. The build writes it. */
export const RUNTIME_MODULE_FILE = RUNTIME_FILE.replace(/js$/, 'mjs');

/** The same for `emitEsModule`, as a virtual ES module. */
export const RUNTIME_ID = 'graphql-import-native:runtime';
export const READER = [runtime.readDefinition, runtime.toPart, runtime.toDocument].join('\n');
export const RUNTIME_SOURCE = `${READER}\nexport { toPart, toDocument };\n`;

/** The body of a function that returns the runtime, for code that cannot import it. */
export const RUNTIME_BODY = `${READER}\n${runtime.toExports}\n${runtime.load}\nreturn { load, toExports, toPart };`;
export const OWN_RUNTIME = `(function () {\n${RUNTIME_BODY}\n})()`;

/** The expression for `module.exports`, given one for the runtime. `asNamespace` is as in `runtime.toExports`. */
export function exportsExpression(contents: Contents, from: string, asNamespace = false): string {
  const { texts, named, trees, noLocation } = contents;
  if (trees) {
    const flags = asNamespace ? `, ${+noLocation}, true` : noLocation ? ', 1' : '';
    return `${from}.load(${shippedList(contents)}, ${JSON.stringify(reachesOf(contents))}${flags})`;
  }
  if (!asNamespace) return literal(texts.join(''));
  return `${from}.toExports([${texts.map(literal)}], ${JSON.stringify(named)}, (texts) => texts.join(""), true)`;
}

/**
 * Without a runtime to share, a module of either format stands alone and holds its own copy.
 * graphql-tag/loader calls the document `doc`, and the loaders that people chain after it add code that relies on that.
 */
export function emitCommonJs(contents: Contents, runtimeId?: string): string {
  if (runtimeId !== undefined) {
    return `module.exports = ${exportsExpression(contents, `require(${JSON.stringify(runtimeId)})`)};\n`;
  }
  return `var doc = ${exportsExpression(contents, OWN_RUNTIME)};\nmodule.exports = doc;\n`;
}

/** The runtime and the `JSON` of one realm, whose prototypes all that they make will have. */
export interface Realm {
  runtime: Pick<typeof runtime, 'load' | 'toExports'>;
  JSON: JSON;
}

/** The value of `exportsExpression`, made without compiling it. */
export function exportsOf(contents: Contents, asNamespace = false, realm: Realm = { runtime, JSON }): unknown {
  const { texts, named, trees, noLocation } = contents;
  const join = (parts: string[]) => parts.join('');
  if (!trees) return asNamespace ? realm.runtime.toExports(texts, named, join, true) : join(texts);
  const parts = texts.map((text, index) => (trees[index] ? partJson(contents, index) : JSON.stringify(text)));
  const [definitions, reaches] = realm.JSON.parse(`[[${parts}], ${JSON.stringify(reachesOf(contents))}]`);
  return realm.runtime.load(definitions, reaches, noLocation ? 1 : 0, asNamespace);
}

/** Each definition is a constant of its own, so that a bundler keeps only those that a used export reaches. */
function esModule(contents: Contents, head: string, parts: string[], build: (list: string) => string): string {
  const listOf = (reach: number[]) => `[${reach.map((index) => `part${index}`).join(', ')}]`;
  const all = listOf([...parts.keys()]);
  const lines = [head, ...parts.map((part, i) => `const part${i} = ${part};`), `const whole = ${build(all)};`];
  const unexported = new Set(exportNames(contents));
  const fragments: string[] = [];
  const queries: string[] = [];
  contents.named.forEach(([name, isOperation, reach], i) => {
    const list = listOf(reach);
    lines.push(`const named${i} = ${list === all ? 'whole' : build(list)};`);
    if (unexported.delete(name)) lines.push(`export { named${i} as ${name} };`);
    (isOperation ? queries : fragments).push(`${name === '__proto__' ? '["__proto__"]' : name}: named${i}`);
  });
  lines.push(
    `export const _queries = {${queries.join(', ')}};`,
    `export const _fragments = {${fragments.join(', ')}};`,
  );
  return `${lines.join('\n').trimStart()}\nexport default whole;\n`;
}

/** The end of each ES module, and of no GraphQL file. */
export const ES_MODULE_END = /\nexport default whole;\n$/;

export const joined = (list: string): string => `${PURE} ${list}.join("")`;
export const assembled = (list: string): string => `${PURE} toDocument(${list})`;

export function emitEsModule(contents: Contents, runtimeId?: string): string {
  if (!contents.trees) return esModule(contents, '', contents.texts.map(literal), joined);
  const parts = contents.texts.map((_, index) => {
    const code = shipped(contents, index);
    return contents.trees?.[index] ? code : `${PURE} toPart(${code}${contents.noLocation ? ', 1' : ''})`;
  });
  const head = runtimeId === undefined ? READER : `import { toPart, toDocument } from ${JSON.stringify(runtimeId)};`;
  return esModule(contents, head, parts, assembled);
}

/** A module that leaves parsing to graphql-tag. */
export function emitTaggedModule(contents: Contents): string {
  const parsed = (list: string) => `${PURE} gql(${joined(list)})`;
  return esModule(contents, 'import gql from "graphql-tag";', contents.texts.map(literal), parsed);
}
