//! The names in one declaration file. Those that are only ours hold a `$`, which no GraphQL name can.

use rustc_hash::FxHashSet;

/// What TypeScript refuses as the name of a constant or of a type.
const KEYWORDS: &str = "abstract any arguments as asserts await bigint boolean break case catch class const continue \
    debugger declare default delete do else enum eval export exports extends false finally for function globalThis \
    if implements import in infer instanceof interface intrinsic is keyof let never new null number object package \
    private protected public readonly require return static string super switch symbol this throw true try type \
    typeof undefined unique unknown var void while with yield";

/// The global types that declarations use, and the one that they define.
const IN_USE: [&str; 6] = ["Array", "Exclude", "Partial", "PropertyKey", "Record", "TypedDocumentNode"];

pub fn is_keyword(name: &str) -> bool {
    name.starts_with(|first: char| first.is_ascii_lowercase())
        && KEYWORDS.split(' ').any(|keyword| keyword == name)
}

pub struct TypeNames(FxHashSet<String>);

impl TypeNames {
    /// A schema's `input File` must not hide the `File` that a scalar is mapped to, so each word of `mapped` is taken.
    pub fn new<'m>(mapped: impl Iterator<Item = &'m String>) -> Self {
        let is_global = |text: &&String| !text.starts_with("import(");
        let words =
            mapped.filter(is_global).flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'));
        Self(words.chain(IN_USE).map(str::to_owned).collect())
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
