//! What parses, prints to a text that parses to the same tree. What does not, has an error that can be shown.
#![no_main]

use graphql_import_native::protocol::jobs;
use graphql_import_native::syntax::{Dialect, ParseOptions, parse, print};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let first = parse(text.to_owned(), ParseOptions::default());
    assert_eq!(
        jobs::parse(text.to_owned().into(), "fuzz", Dialect::default()).is_ok(),
        first.error.is_none()
    );
    if first.error.is_some() {
        return;
    }
    // Each on its own: graphql-js prints `type A query { b }` as `type A { b }`, which means something else.
    for definition in first.tree.root().children() {
        let printed = print(definition);
        let second = parse(printed.clone(), ParseOptions::default());
        assert_eq!(second.error, None, "{printed}");
        assert!(second.tree.node(1).same_as(definition), "{printed}");
    }
});
