//! What one call asks for. `lib/core/options.ts` checks the values, and `settings.ts` writes the JSON.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::syntax::{DEFAULT_NESTING, Dialect, ParseOptions};

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum OnConflict {
    #[default]
    Error,
    First,
    Rename,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum SchemaMode {
    Pick,
    Merge,
}

#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Content {
    #[default]
    Mixed,
    /// Type definitions are refused.
    Executable,
    /// Operations and fragments are left out.
    Schema,
}

#[derive(Debug, Default, Clone, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TsconfigChoice {
    /// The one nearest each importing file and then the one nearest `cwd`, after every other rule.
    #[default]
    Nearest,
    Named(String),
    None,
}

/// What a bundler's or a test runner's configuration says of paths.
#[derive(Debug, Default, Clone, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Host {
    /// The aliases whose answer is certain, each with its absolute target. The first that matches decides.
    pub alias: Vec<(String, String)>,
    /// The GraphQL extensions that it tries, which come before ours.
    pub extensions: Vec<String>,
    /// Whether it is asked about a relative path that none of those extensions completes.
    pub takes_relative: bool,
    /// Whether the user has a resolver too, which is asked first.
    pub follows_resolver: bool,
}

/// The form of each definition's text.
#[derive(Debug, Default, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TextForm {
    #[default]
    Printed,
    Minified,
    /// As Apollo Client sends it, or empty where that takes more than adding `__typename`.
    Apollo,
}

/// The definitions for which to list the fragments that they need.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reaches {
    /// The named operations and fragments that are written in the entry.
    Exports,
    /// Every operation.
    Operations,
}

/// What some files may need of the imports in others, so that `check` removes none of those.
#[derive(Debug, Default, Clone, Deserialize, Serialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Claim {
    /// The names that they may ask for. `None` if they could not be read, and so might need anything.
    pub names: Option<Vec<String>>,
    /// The paths of the files that they are known to reach.
    pub reached: Vec<String>,
    /// Whether they have an error, and so may be meant to reach any other file too.
    pub is_damaged: bool,
    /// What to say of an import that stays for their sake.
    pub cure: String,
}

#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Limits {
    pub file_bytes: u32,
    pub nesting: u32,
    pub files: u32,
}

impl Default for Limits {
    fn default() -> Self {
        Self { file_bytes: 64 << 20, nesting: DEFAULT_NESTING, files: 100_000 }
    }
}

#[derive(Debug, Default, Clone, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
pub struct Settings {
    /// Where relative paths start.
    pub cwd: String,
    /// The `.pnp.cjs` that this process resolves packages by, under Yarn Plug'n'Play.
    pub pnp_manifest: Option<String>,
    pub alias: BTreeMap<String, String>,
    pub tsconfig: TsconfigChoice,
    /// Set if a host's resolver takes part in the load.
    pub host: Option<Host>,
    pub root: Option<String>,
    pub prune: bool,
    pub on_conflict: OnConflict,
    pub schema_mode: Option<SchemaMode>,
    pub strict: bool,
    pub limits: Limits,
    pub dialect: Dialect,
    pub content: Content,
    /// In-memory files. With these, an entry may also be one of the keys, or SDL text.
    pub schemas: Option<BTreeMap<String, String>>,
    /// Callers' documents may hold only the kinds, names and spreads of their definitions.
    pub outlines: bool,
    pub no_tree: bool,
    /// Send the trees of type definitions alone.
    pub only_type_trees: bool,
    pub no_text: bool,
    pub text: TextForm,
    pub reaches: Option<Reaches>,
    /// How many of the first entries are parts of the schema. Only those may be introspection results.
    pub schema_parts: usize,
    /// Those of the files that are no entries of this call.
    pub claims: Vec<Claim>,
}

impl Settings {
    pub fn parse_options(&self) -> ParseOptions {
        ParseOptions { nesting: self.limits.nesting, dialect: self.dialect, ..ParseOptions::default() }
    }
}
