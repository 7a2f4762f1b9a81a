//! What the job `types` is asked for. `TypesJob` in lib/core/protocol.ts is the other side.

use std::collections::BTreeMap;

use serde::Deserialize;

use crate::validate;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Options {
    /// Whether the client adds `__typename` to every object.
    pub typename: bool,
    /// Whether a custom scalar without a mapping is an error.
    pub strict_scalars: bool,
    pub validation: validate::Options,
    pub target: Target,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub enum Target {
    /// A declaration for each document, and the schema files that they share, each with its own scalars.
    Declarations {
        documents: Vec<Declaration>,
        shared: Vec<Scalars>,
    },
    Module(ModuleOptions),
}

impl Target {
    /// All files map the same scalars, and differ only in the paths of modules.
    pub fn scalars(&self) -> Option<&Scalars> {
        match self {
            Target::Declarations { shared, .. } => shared.first(),
            Target::Module(options) => Some(&options.scalars),
        }
    }
}

#[derive(Deserialize, Default, Clone)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct Declaration {
    /// The file that it is meant for, and the lines that it starts with there.
    pub path: String,
    pub header: String,
    pub scalars: Scalars,
    /// The index of its schema file, and the string literal that imports it.
    pub shared: (usize, String),
}

#[derive(Deserialize, Default)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct ModuleOptions {
    pub scalars: Scalars,
    pub schema_types: bool,
    /// Whether documents are strings and not trees.
    pub is_text: bool,
    pub keep_names: bool,
    pub dedupe_suffix: bool,
}

/// The TypeScript types of each mapped scalar.
pub type Scalars = BTreeMap<String, Mapping>;

#[derive(Deserialize, Clone)]
#[serde(deny_unknown_fields)]
pub struct Mapping {
    /// In variables.
    pub input: String,
    /// In results.
    pub output: String,
}
