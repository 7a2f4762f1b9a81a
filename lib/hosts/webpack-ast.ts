// webpack parses every module to find its imports and exports, and takes a ready tree from a loader that has one.

const TARGET = 'module.exports';

/**
 * All that webpack needs to know of `module.exports = …;`, when the value imports nothing.
 * Parsing the real value would be a fifth of a development build.
 */
export function assignmentAst(code: string): { type: 'Program' } {
  const node = <Type extends string>(type: Type, start: number, end: number, fields: object) => {
    const loc = { start: { line: 1, column: start }, end: { line: 1, column: end } };
    return { type, start, end, range: [start, end], loc, ...fields };
  };
  const dot = TARGET.indexOf('.');
  const semicolon = code.lastIndexOf(';');
  const left = node('MemberExpression', 0, TARGET.length, {
    object: node('Identifier', 0, dot, { name: 'module' }),
    property: node('Identifier', dot + 1, TARGET.length, { name: 'exports' }),
    computed: false,
    optional: false,
  });
  const right = node('Identifier', `${TARGET} = `.length, semicolon, { name: '__graphqlDocument' });
  const expression = node('AssignmentExpression', 0, semicolon, { operator: '=', left, right });
  const body = [node('ExpressionStatement', 0, semicolon + 1, { expression })];
  return node('Program', 0, code.length, { sourceType: 'script', comments: [], body });
}
