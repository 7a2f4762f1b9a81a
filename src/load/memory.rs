//! `importSchema`'s in-memory files.

use std::collections::BTreeMap;

use crate::syntax::import_line::{EXTENSIONS, has_graphql_extension};

type Schemas = BTreeMap<String, String>;

/// The name that graphql gives a text without one.
pub const UNNAMED: &str = "GraphQL request";

/// The key and text that an import path means: as written, then without `./` and extension, then that plus `Schema`.
pub fn find<'a>(schemas: &'a Schemas, specifier: &str) -> Option<(&'a String, &'a String)> {
    let local = specifier.strip_prefix("./").unwrap_or(specifier);
    let stem = EXTENSIONS.iter().find_map(|extension| local.strip_suffix(extension)).unwrap_or(local);
    [specifier, local, stem, &format!("{stem}Schema")].into_iter().find_map(|key| schemas.get_key_value(key))
}

/// The key and text that `importSchema`'s first argument stands for, unless it is a path.
pub fn entry<'a>(schemas: &'a Schemas, pointer: &'a str) -> Option<(&'a str, &'a str)> {
    if let Some((key, text)) = schemas.get_key_value(pointer) {
        return Some((key, text));
    }
    if has_graphql_extension(pointer) && !pointer.contains(['\n', '\r', '{', '}']) {
        return None;
    }
    // A text that is also in `schemas` is that file, so that imports of it lead back to the entry.
    let key = schemas.iter().find(|(_, text)| *text == pointer).map_or(UNNAMED, |(key, _)| key);
    Some((key, pointer))
}
