/** Syntax beyond what graphql 16 accepts by default. */
export interface SyntaxOptions {
  /** Accept variables on fragments, as graphql 16 does with this option. */
  allowLegacyFragmentVariables?: boolean;
  /** Accept variables on fragments and arguments on spreads, as graphql 17 does with this option. */
  experimentalFragmentArguments?: boolean;
  /** Whose syntax, tree and printed text to follow. Default: 16, or 17 with `experimentalFragmentArguments`. */
  graphqlVersion?: 16 | 17;
}

/** Which GraphQL is read, built and printed. As in src/syntax/dialect.rs. */
export interface Dialect {
  fragmentVariables: boolean;
  fragmentArguments: boolean;
  graphql17: boolean;
}

/** `undefined` stands for the default, graphql 16. */
export function dialectOf(options: SyntaxOptions): Dialect | undefined {
  const fragmentArguments = options.experimentalFragmentArguments === true;
  const fragmentVariables = fragmentArguments || options.allowLegacyFragmentVariables === true;
  // Only graphql 17 has fragment arguments.
  const graphql17 = options.graphqlVersion === undefined ? fragmentArguments : options.graphqlVersion === 17;
  return fragmentVariables || graphql17 ? { fragmentVariables, fragmentArguments, graphql17 } : undefined;
}
