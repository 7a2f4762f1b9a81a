// Random GraphQL that uses every production, with awkward strings and spacing.
const NAMES =
  'a b on query type import fragment null true Boat _x1 extend implements aVeryLongNameThatFillsTheLine'.split(' ');
const ESCAPES =
  String.raw`\" \\ \/ \b \f \n \r \t \u0000 \u007f \u009F \u00e9 \uD83D\uDE00 \u{1F600} \u{0000000a}`.split(' ');
const STRING_PARTS = [...ESCAPES, 'text', ' ', 'é', '€', '😀', "#import 'x'", '\t', '\u2028', '\ufffd', 'x'.repeat(33)];
const BLOCK_PARTS = [
  'text',
  ' ',
  '  ',
  '\t',
  '\n',
  '\n  ',
  '\r\n',
  '\r',
  '" ',
  '\\ ',
  '\\"""',
  'é',
  '😀',
  '\n#import "x" ',
  'x'.repeat(34),
];
const GAPS = [' ', ' ', ' ', '\n', '\r\n', '\r', ', ', '\t', '\ufeff', ' # é😀 "\n'];
const LOCATIONS = ['QUERY', 'FIELD', 'OBJECT', 'ENUM_VALUE', 'VARIABLE_DEFINITION', 'INPUT_FIELD_DEFINITION'];

/** Returns the text of one definition each time it is called. `syntax` holds the options that it is for. */
function definitionGenerator({ below, pick, chance }, syntax = {}) {
  const hasFragmentArguments = syntax.experimentalFragmentArguments;
  const hasFragmentVariables = syntax.allowLegacyFragmentVariables || hasFragmentArguments;
  const is17 = syntax.graphqlVersion === 17;
  const some = (min, max, make) => Array.from({ length: min + below(max - min + 1) }, make);
  const maybe = (make, percent = 35) => (chance(percent) ? make() : []);
  const enclosed = (open, make, close) => [open, some(1, 3, make), close];
  const separated = (mark, make) => [maybe(() => mark), make(), some(0, 2, () => [mark, make()])];
  const name = () => pick(NAMES);
  const nameBut = (...words) => pick(NAMES.filter((word) => !words.includes(word)));
  const string = () =>
    chance(50)
      ? `"${some(0, 4, () => pick(STRING_PARTS)).join('')}"`
      : `"""${some(0, 7, () => pick(BLOCK_PARTS)).join('')}"""`;
  const description = () => maybe(string, 25);
  const type = (depth = 0) => [depth < 2 && chance(30) ? ['[', type(depth + 1), ']'] : name(), maybe(() => '!')];
  const value = (isConst, depth = 0) =>
    pick([
      string,
      name,
      () => pick(['0', '-0', '12345678901234567890', '1.50e3', '-2E-7', '0.0', 'false']),
      () => (isConst ? 'null' : ['$', name()]),
      () => ['[', some(0, depth < 2 ? 3 : 0, () => value(isConst, depth + 1)), ']'],
      () => ['{', some(0, depth < 2 ? 2 : 0, () => [name(), ':', value(isConst, depth + 1)]), '}'],
    ])();
  const args = (isConst) => maybe(() => enclosed('(', () => [name(), ':', value(isConst)], ')'));
  const directive = (isConst) => ['@', name(), args(isConst)];
  const directives = (isConst = true) => maybe(() => some(1, 2, () => directive(isConst)), 25);
  const selections = (depth) => (is17 && chance(10) ? ['{', '}'] : enclosed('{', () => selection(depth + 1), '}'));
  const selection = (depth) => {
    if (chance(15)) return ['...', nameBut('on'), hasFragmentArguments ? args(false) : [], directives(false)];
    if (depth < 4 && chance(15)) return ['...', maybe(() => ['on', name()], 60), directives(false), selections(depth)];
    return [
      maybe(() => [name(), ':']),
      name(),
      args(false),
      directives(false),
      maybe(() => selections(depth), depth < 4 ? 30 : 0),
    ];
  };
  const typed = () => [':', type(), maybe(() => ['=', value(true)]), directives()];
  const inputValue = () => [description(), name(), typed()];
  const inputValues = () => maybe(() => enclosed('(', inputValue, ')'));
  const fields = () => enclosed('{', () => [description(), name(), inputValues(), ':', type(), directives()], '}');
  const operation = () => pick(['query', 'mutation', 'subscription']);
  const withInterfaces = (keyword) => [
    keyword,
    name(),
    maybe(() => ['implements', separated('&', name)]),
    directives(),
    fields(),
  ];
  const typeSystem = () =>
    pick([
      () => ['schema', directives(), enclosed('{', () => [operation(), ':', name()], '}')],
      () => ['scalar', name(), directive(true)],
      () => withInterfaces('type'),
      () => withInterfaces('interface'),
      () => [pick(['type', 'interface', 'union', 'enum', 'input']), name(), directive(true), '@', 'last', '(a:1)'],
      () => ['union', name(), directives(), '=', separated('|', name)],
      () => [
        'enum',
        name(),
        directives(),
        enclosed('{', () => [description(), nameBut('null', 'true'), directives()], '}'),
      ],
      () => ['input', name(), directives(), enclosed('{', inputValue, '}')],
    ])();
  const variables = () => maybe(() => enclosed('(', () => [description(), '$', name(), typed()], ')'), 50);
  const definitions = [
    () => selections(0),
    () => [description(), operation(), maybe(name, 70), variables(), directives(false), selections(0)],
    () => [
      description(),
      'fragment',
      nameBut('on'),
      hasFragmentVariables ? variables() : [],
      'on',
      name(),
      directives(false),
      selections(0),
    ],
    () => [description(), typeSystem()],
    () => ['extend', typeSystem()],
    () => [
      description(),
      'directive',
      '@',
      name(),
      inputValues(),
      is17 ? directives() : [],
      maybe(() => 'repeatable'),
      'on',
      separated('|', () => pick(is17 ? [...LOCATIONS, 'FRAGMENT_VARIABLE_DEFINITION'] : LOCATIONS)),
    ],
    ...(is17 ? [() => ['extend', 'directive', '@', name(), directive(true), directives()]] : []),
  ];
  return () =>
    pick(definitions)()
      .flat(Infinity)
      .map((token) => token + pick(GAPS))
      .join('');
}

module.exports = { definitionGenerator };
