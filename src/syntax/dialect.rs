use serde::Deserialize;

/// Which GraphQL is read and printed. The default is graphql 16's. `lib/tree/dialect.ts` is the other side.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Dialect {
    /// `fragment Photo($size: Int) on Boat`
    pub fragment_variables: bool,
    /// `...Photo(size: 64)`
    pub fragment_arguments: bool,
    /// Directives on directive definitions, `extend directive`, empty selection sets, and 17's layout of values.
    pub graphql17: bool,
}

impl Dialect {
    /// Accepts whatever any other dialect does.
    pub const WIDEST: Self = Self { fragment_variables: true, fragment_arguments: true, graphql17: true };
}
