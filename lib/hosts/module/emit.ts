// The code generator. File content reaches the code only through `literal`, and names only as export names.
import type { Contents } from './contents.js';
import { pack } from './pack.js';
import * as runtime from './runtime.js';

const PURE = '/*#__PURE__*/';

/** Names that a definition cannot be exported under. It is still in `_queries` or `_fragments`. */
const RESERVED = new Set(['default', '__esModule', '_queries', '_fragments']);

/** What could end a script element, a comment or a line, or be taken for `process.env.X` by a textual replacer. */
const RISKY = /[</\u2028\u2029]|\.(?=\w)(?<=\w\.)/g;

/** JSON has the risky characters only inside strings, where an escape can stand for them. */
const defuse = (json: string): string =>
  json.replace(RISKY, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

export const literal = (text: string): string => defuse(JSON.stringify(text));

/** In single quotes, so that the JSON's own need no escapes. Engines and minifiers read it faster than a literal. */
export const jsonLiteral = (json: string): string => `'${defuse(json).replace(/['\\]/g, '\\$&')}'`;

const plainParts = ({ texts, trees }: Contents) => (trees ? trees.map((tree, i) => [texts[i], tree]) : texts);
const packedParts = ({ texts, trees = [] }: Contents) => trees.map((tree, i) => [texts[i], pack(tree)]);

/** The first argument of `toExports`, as JSON. */
export const exportsJson = (contents: Contents): string => JSON.stringify([plainParts(contents), contents.named]);

export const exportNames = ({ named }: Contents): string[] =>
  [...new Set(named.map(([name]) => name))].filter((name) => !RESERVED.has(name));

/** The file that `emitCommonJs` and `emitEsModule` need, for a host that bundles CommonJS. */
export const RUNTIME_FILE = require.resolve('./runtime.js');

/** The same for `emitEsModule`, as a virtual ES module. */
export const RUNTIME_ID = 'graphql-import-native:runtime';
export const RUNTIME_SOURCE = `${runtime.readShape}
const shapes = ${PURE} ${JSON.stringify(runtime.SHAPES)}.map(readShape);
${runtime.unpackNode}
${runtime.unpackPart}
export ${runtime.parsePart}
export ${runtime.toDocument}
`;

/** Without a runtime to share, a module of either format stands alone and holds its trees as plain JSON. */
export function emitCommonJs(contents: Contents, runtimeId?: string): string {
  if (!contents.trees) return `module.exports = ${literal(runtime.toText(contents.texts))};\n`;
  if (runtimeId === undefined) {
    const data = `JSON.parse(${jsonLiteral(exportsJson(contents))})`;
    return `module.exports = (${runtime.toExports})(${data}, ${runtime.toDocument});\n`;
  }
  const data = jsonLiteral(JSON.stringify([packedParts(contents), contents.named]));
  return `module.exports = require(${JSON.stringify(runtimeId)}).load(${data});\n`;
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

const joined = (list: string): string => `${PURE} ${list}.join("")`;
const assembled = (list: string): string => `${PURE} toDocument(${list})`;

export function emitEsModule(contents: Contents, runtimeId?: string): string {
  if (!contents.trees) return esModule(contents, '', contents.texts.map(literal), joined);
  if (runtimeId === undefined) {
    const parts = plainParts(contents).map((part) => `${PURE} JSON.parse(${jsonLiteral(JSON.stringify(part))})`);
    return esModule(contents, `${runtime.toDocument}`, parts, assembled);
  }
  const parts = packedParts(contents).map((part) => `${PURE} parsePart(${jsonLiteral(JSON.stringify(part))})`);
  return esModule(contents, `import { parsePart, toDocument } from ${JSON.stringify(runtimeId)};`, parts, assembled);
}

/** A module that leaves parsing to graphql-tag. */
export function emitTaggedModule(contents: Contents): string {
  const parsed = (list: string) => `${PURE} gql(${joined(list)})`;
  return esModule(contents, 'import gql from "graphql-tag";', contents.texts.map(literal), parsed);
}
