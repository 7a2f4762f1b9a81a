import { type DocumentNode, isExecutableDefinitionNode, print, versionInfo } from 'graphql';
import { runSync } from '../../core/run.js';
import { CODE_FILE } from '../../files/code.js';
import { parseText } from '../parse-text.js';
import type { LoadOptions, Source } from './types.js';

/** Before graphql 17, `print` leaves the arguments of a spread out. */
function printed(document: DocumentNode, { experimentalFragmentArguments }: LoadOptions): string {
  if (!experimentalFragmentArguments || versionInfo.major >= 17) return print(document);
  const texts = document.definitions.map((node) => {
    if (!isExecutableDefinitionNode(node)) return print(node);
    const entries = [{ kind: document.kind, definitions: [node] }];
    return runSync({ entries, options: { experimentalFragmentArguments } })[0].settle({}).text();
  });
  return texts.join('\n\n');
}

/** Imports add to a file's text and rewrite it, and a call may want only some of its definitions. */
function textOf(document: DocumentNode, options: LoadOptions): string {
  const text = printed(document, options);
  const source = document.loc?.source;
  if (!source?.body || CODE_FILE.test(source.name)) return text;
  try {
    return printed(parseText(source.body, source.name, options), options) === text ? source.body : text;
  } catch {
    // An import statement without `#` is no GraphQL.
    return text;
  }
}

/** Printing takes longer than loading, and few callers read the text. */
export function withRawSDL(source: Source, options: LoadOptions): Source {
  const { document } = source;
  let text: string | undefined;
  return {
    ...source,
    get rawSDL() {
      text ??= textOf(document, options);
      return text;
    },
    set rawSDL(value) {
      text = value;
    },
  };
}
