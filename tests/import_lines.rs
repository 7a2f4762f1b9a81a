//! Whatever the replaced packages' regular expressions take for an import, we read the same way.

use graphql_import_native::syntax::import_line::{Import, read};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use regex::Regex;

const NAME: &str = "[_A-Za-z][_0-9A-Za-z]*";
const PATH: &str = r#"(?:'(?<single>[^'"]+)'|"(?<double>[^'"]+)")"#;

/// graphql-import-macro: a path, `* from` a path, or names `from` a path.
fn macro_pattern() -> Regex {
    Regex::new(&format!(r"^#\s*import\s+(?:(?<names>\*|(?:{NAME}\s*,\s*)*{NAME})\s+from\s+)?{PATH}\s*$"))
        .unwrap()
}

/// graphql-import: also `Type.field`, `Type.*` and a semicolon, but no bare path.
fn schema_pattern() -> Regex {
    let item = format!(r"(?:\*|@{NAME}|{NAME}(?:\.(?:\*|{NAME}))?)");
    Regex::new(&format!(r"^# ?import (?<names>(?:{item} *, *)*{item}) from {PATH};?$")).unwrap()
}

fn summary(import: &Import) -> (Vec<String>, &str) {
    (import.items.iter().map(ToString::to_string).collect(), &import.path)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, cases: 16, ..Default::default() })]

    #[test]
    fn reads_what_the_originals_read(lines in prop::collection::vec(
        r#"#[ \t]{0,2}import[ \t]{1,2}((\*|A|from|as|_b1|@c|Q\.\*|Q\.f)( ?, ?(\*|B|from|Q\.g)){0,2} {1,2}from {1,2})?("[a-c./ #é\\]{1,6}"|'[a-c./]{1,4}')[; ]?"#,
        200,
    )) {
        let patterns = [macro_pattern(), schema_pattern()];
        let mut compared = 0;
        for (line, found) in lines.iter().flat_map(|line| patterns.iter().filter_map(move |pattern| Some((line, pattern.captures(line)?)))) {
            let names = found.name("names").map(|names| names.as_str().split(',').map(|name| name.trim().to_owned()).collect());
            let path = found.name("single").or(found.name("double")).unwrap().as_str();
            let ours = read(line, 0..line.len()).expect(line).expect(line);
            prop_assert_eq!(summary(&ours), (names.unwrap_or_default(), path));
            compared += 1;
        }
        prop_assert!(compared > 50);
    }
}
