// The options of @graphql-tools and graphql-toolkit that change the result there, and not here. Unknown names pass:
// they may belong to a custom loader, and GraphQL Code Generator hands over its whole configuration.
import { isRecord } from '../core/options.js';
import { ignoredOption, type WarningOptions, warn } from './warnings.js';

/** By option: what to do in its place, and the value that asks for what happens anyway. */
export type Ignored = Record<string, { cure: string; usual: unknown }>;

function ignored(names: string, cure: string, usual: unknown = false): Ignored {
  return Object.fromEntries(names.split(' ').map((name) => [name, { cure, usual }]));
}

const PARSING: Ignored = {
  ...ignored('allowLegacySDLEmptyFields', 'Remove the empty braces.'),
  ...ignored('allowLegacySDLImplementsInterfaces', 'Write & between interfaces.'),
  ...ignored('experimentalFragmentVariables', 'Use allowLegacyFragmentVariables.'),
  ...ignored('maxTokens', 'Use limits.'),
};

export const BY_PRINTING = ignored('pathToDirectivesInExtensions', 'Directives are read from AST nodes only.');

export const BY_MERGING: Ignored = {
  ...PARSING,
  ...BY_PRINTING,
  ...ignored('ignoreFieldConflicts', 'Choose a field with onFieldTypeConflict.'),
  ...ignored('reverseArguments', 'Of two arguments of one name, the first gives the default value.'),
  ...ignored('repeatableLinkImports', 'Declare the directive as repeatable.'),
};

export const BY_BUILDING: Ignored = {
  ...BY_MERGING,
  ...ignored('assumeValid', 'assumeValidSDL skips the checks of the definitions.'),
  ...ignored('inheritResolversFromInterfaces', 'Give each object type its resolvers.'),
  ...ignored('defaultFieldResolver', "Pass it to graphql's execute as fieldResolver."),
  ...ignored('schemaExtensions', 'Set the extensions on the schema that is returned.'),
  ...ignored('parseOptions directiveResolvers schemaTransforms', 'See the options of mergeSchemas.'),
};

const WHEN_MERGING = 'Load with loadTypedefs, and pass the documents and this option to mergeSchemas.';

const WHEN_MATCHING = 'Say it in the glob, or with the ignore option.';

const BY_MATCHING = ignored('gitignore ignoreFiles baseNameMatch expandDirectories', WHEN_MATCHING);

export const BY_LOADING: Ignored = {
  ...PARSING,
  ...BY_MATCHING,
  ...ignored('dot deep', WHEN_MATCHING),
  ...ignored('caseSensitiveMatch followSymbolicLinks', WHEN_MATCHING, true),
  ...ignored('cache', 'Files are read anew on each call.'),
  ...ignored('errorHandling', 'The first file that cannot be loaded ends the call.', 'throw'),
};

export const BY_LOADING_DOCUMENTS: Ignored = { ...BY_LOADING, ...ignored('filterKinds', 'Use loadTypedefs.') };

export const BY_LOADING_A_SCHEMA: Ignored = {
  ...BY_LOADING_DOCUMENTS,
  ...BY_BUILDING,
  ...ignored('includeSources', 'loadTypedefs gives the sources.'),
  ...ignored('typeDefs', 'Add them to the pointers.'),
  ...ignored('resolvers resolverValidationOptions resolversComposition schemaDirectives', WHEN_MERGING),
  ...ignored('exclusions throwOnConflict commentDescriptions forceSchemaDefinition', WHEN_MERGING),
  ...ignored('reverseDirectives consistentEnumMerge', WHEN_MERGING),
  ...ignored('useSchemaDefinition', WHEN_MERGING, true),
};

const IN_INTROSPECTION = 'Put it into the introspection option.';

/** A custom loader may well heed these. */
export const BY_BUILT_IN_LOADERS: Ignored = {
  ...ignored('pathAliases', 'Use alias or tsconfig.'),
  ...ignored('noPluck', 'Import the module, and pass what it exports as a pointer.'),
  ...ignored('useGETForQueries', "Use method: 'GET'."),
  ...ignored('endpoint subscriptionsEndpoint', 'A schema from a URL describes the server, and forwards nothing.'),
  ...ignored('fetch credentials retry', 'Use customFetch.'),
  ...ignored('specifiedByUrl directiveIsRepeatable schemaDescription inputValueDeprecation oneOf', IN_INTROSPECTION),
  ...ignored('descriptions', IN_INTROSPECTION, true),
};

export const BY_PLUCKING = ignored(
  'isGqlTemplateLiteral pluckStringFromFile',
  'Name the tags with modules, globalIdentifier or magicComment.',
);

export const BY_SCANNING = ignored('extractExports', 'Use exportNames or requireMethod.');

export const BY_SCANNING_GLOBS: Ignored = { ...BY_MATCHING, ...ignored('absolute', 'Paths are absolute.', true) };

const isEmpty = (value: unknown): boolean =>
  value === undefined ||
  value === null ||
  (Array.isArray(value) && value.length === 0) ||
  (isRecord(value) && value.constructor?.name === 'Object' && Object.keys(value).length === 0);

/** One warning for each option, however many of `given` hold it. It is about the call, so `strict` lets it pass. */
export function warnOfIgnored(table: Ignored, given: readonly unknown[], { onWarning }: WarningOptions): void {
  for (const name in table) {
    const { cure, usual } = table[name];
    const isSet = (options: unknown) => isRecord(options) && options[name] !== usual && !isEmpty(options[name]);
    if (given.some(isSet)) warn(ignoredOption(name, cure), { onWarning });
  }
}
