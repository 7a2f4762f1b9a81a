const BLOCK_STRING = /"""[^"\\]*(?:(?:\\"""|\\|"(?!""))[^"\\]*)*"""/;
const STRING = /"[^"\\]*(?:\\.[^"\\]*)*"/;
const ANY_STRING = new RegExp(`(${BLOCK_STRING.source}|${STRING.source})`, 's');

/** A space beside a punctuator. One before `...` stays, as in graphql-js's `stripIgnoredCharacters`. */
const NEEDLESS_SPACE = / (?:(?=[!$&():=@[\]{|}])|(?<=[!$&():=@[\]{|}.] ))/g;

const squeeze = (code: string): string => code.replace(/[\s,]+/g, ' ').replace(NEEDLESS_SPACE, '');

/**
 * Splits printed text into its definitions and drops the characters that GraphQL ignores. Printed text has no
 * comments, and outside strings a blank line only between definitions. The results can be joined without a separator.
 */
export function minifyDefinitions(printed: string): string[] {
  if (printed === '') return [];
  const texts = [''];
  printed.split(ANY_STRING).forEach((piece, position) => {
    if (position % 2 === 1) {
      texts[texts.length - 1] += piece;
      return;
    }
    const [rest, ...next] = piece.split(/(?<=\n\n)/).map(squeeze);
    texts[texts.length - 1] += rest;
    for (const text of next) texts.push(text);
    if (piece.endsWith('\n\n')) texts.push('');
  });
  return texts;
}
