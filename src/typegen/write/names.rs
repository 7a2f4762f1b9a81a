//! The names in one file. Those that are only ours hold a `$`, which no GraphQL name can.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use crate::typegen::Scalars;

/// What TypeScript refuses as the name of a constant or of a type.
const KEYWORDS: &str = "abstract any arguments as asserts await bigint boolean break case catch class const continue \
    debugger declare default delete do else enum eval export exports extends false finally for function globalThis \
    if implements import in infer instanceof interface intrinsic is keyof let never new null number object package \
    private protected public readonly require return static string super switch symbol this throw true try type \
    typeof undefined unique unknown var void while with yield";

/// Global types, and the one that declarations define. Users import the names that avoid these, so the list is fixed.
const IN_USE: [&str; 6] = ["Array", "Exclude", "Partial", "PropertyKey", "Record", "TypedDocumentNode"];

pub fn is_keyword(name: &str) -> bool {
    static ALL: LazyLock<FxHashSet<&str>> = LazyLock::new(|| KEYWORDS.split(' ').collect());
    ALL.contains(name)
}

pub struct TypeNames(FxHashSet<String>);

impl TypeNames {
    /// A schema's `input File` must not hide the `File` that a scalar is mapped to, so each word of a mapping is taken.
    pub fn new(scalars: &Scalars, reserved: &[&str]) -> Self {
        let mapped = scalars.values().flat_map(|mapping| [&mapping.input, &mapping.output]);
        let is_global = |text: &&String| !text.starts_with("import(");
        let words =
            mapped.filter(is_global).flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'));
        Self(words.chain(IN_USE).chain(reserved.iter().copied()).map(str::to_owned).collect())
    }

    /// `wanted`, with underscores after it until it is free.
    pub fn take(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while is_keyword(&name) || !self.0.insert(name.clone()) {
            name.push('_');
        }
        name
    }
}
