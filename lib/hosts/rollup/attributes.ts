// Imports `with { type: 'text' }` or `'bytes'` in Rollup 4, and so in the builds of Vite 7. It makes one module of
// a file whatever the attributes are, and has no such types of its own. So these imports get a virtual module.
import { readFileSync } from 'node:fs';
import { GRAPHQL_FILE } from '../../core/extensions.js';
import { literal } from '../../module/emit.js';
import { asksForText } from '../shared/attributes.js';
import { isAtLeast } from '../shared/version.js';

const VIRTUAL_ID = /^\0graphql-import-native:(text|bytes):(.*)$/s;

export interface ResolveContext {
  meta: { rollupVersion: string };
  resolve(
    request: string,
    importer: string | undefined,
    options: { skipSelf: boolean },
  ): Promise<{ id: string; external?: unknown } | null>;
}

export interface Request {
  attributes?: Record<string, string>;
}

const keepsAttributesApart = ({ meta }: ResolveContext): boolean =>
  'rolldownVersion' in meta || isAtLeast(meta.rollupVersion, '5');

export function resolveAsText(context: ResolveContext, id: string, importer?: string, { attributes }: Request = {}) {
  if (!asksForText(attributes) || keepsAttributesApart(context)) return null;
  return context.resolve(id, importer, { skipSelf: true }).then((found) => {
    if (!found || found.external || found.id.startsWith('\0') || !GRAPHQL_FILE.test(found.id)) return null;
    // Without the attributes, so that a plugin for text does not take the module's code for the text.
    return { id: `\0graphql-import-native:${attributes?.type}:${found.id}`, attributes: {} };
  });
}

export function loadAsText(context: { addWatchFile(file: string): void }, id: string): string | null {
  const [, type, file] = VIRTUAL_ID.exec(id) ?? [];
  if (!file) return null;
  context.addWatchFile(file);
  const bytes = readFileSync(file);
  return `export default ${type === 'text' ? literal(new TextDecoder().decode(bytes)) : `new Uint8Array([${bytes.join()}])`};\n`;
}
