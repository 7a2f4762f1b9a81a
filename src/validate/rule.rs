//! The rules, under the names that graphql-js gives them.

use crate::link::nearest;

macro_rules! rules {
    ($($name:ident)*) => {
        #[derive(Debug, Clone, Copy, PartialEq, Eq)]
        pub enum Rule { $($name),* }

        const NAMES: &[&str] = &[$(concat!(stringify!($name), "Rule")),*];
    };
}

rules! {
    KnownOperationTypes SingleFieldSubscriptions MaxIntrospectionDepth
    FieldsOnCorrectType OverlappingFieldsCanBeMerged ScalarLeafs
    KnownArgumentNames UniqueArgumentNames ProvidedRequiredArguments
    KnownTypeNames FragmentsOnCompositeTypes PossibleFragmentSpreads
    ValuesOfCorrectType UniqueInputFieldNames
    KnownDirectives UniqueDirectivesPerLocation
    DeferStreamDirectiveOnRootField DeferStreamDirectiveOnValidOperations DeferStreamDirectiveLabel
    StreamDirectiveOnListField
    UniqueVariableNames VariablesAreInputTypes NoUndefinedVariables NoUnusedVariables VariablesInAllowedPosition
    NoDeprecatedCustom
}

/// The rules about whole documents. Each operation is validated by itself, so these never apply. The linker has a
/// check of its own in the place of some, with this code.
const OF_DOCUMENTS: [(&str, Option<&str>); 7] = [
    ("ExecutableDefinitionsRule", None),
    ("LoneAnonymousOperationRule", None),
    ("NoUnusedFragmentsRule", None),
    ("UniqueOperationNamesRule", Some("CONFLICT")),
    ("UniqueFragmentNamesRule", Some("CONFLICT")),
    ("KnownFragmentNamesRule", Some("UNDEFINED")),
    ("NoFragmentCyclesRule", Some("SPREAD_CYCLE")),
];

/// Other tools let users leave the last word out.
fn means(written: &str, name: &str) -> bool {
    written == name || name.strip_suffix("Rule") == Some(written)
}

impl Rule {
    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    pub fn is_among(self, names: &[String]) -> bool {
        names.iter().any(|written| means(written, self.name()))
    }
}

/// For a rule that a user wants ignored: why that changes nothing, if so. The error says that there is no such rule.
pub fn check_name(written: &str) -> Result<Option<String>, String> {
    let mut all = NAMES.iter().map(|name| (*name, None)).chain(OF_DOCUMENTS);
    match all.clone().find(|(name, _)| means(written, name)) {
        Some((name, code)) => {
            Ok(code
                .map(|code| format!("To ignore {name} changes nothing: the linker reports that, as {code}.")))
        }
        None => {
            let full = format!("{}Rule", written.trim_end_matches("Rule"));
            let cure = match nearest(&full, all.by_ref().map(|(name, _)| name)) {
                Some(near) => format!("Did you mean \"{near}\"?"),
                None => format!("The rules are {}.", NAMES.join(", ")),
            };
            Err(format!("There is no rule \"{written}\". {cure}"))
        }
    }
}
