//! graphql-parser as a second opinion, and the reasons why it cannot be our parser (docs/architecture.md).

use graphql_import_native::syntax::{ParseOptions, parse, print};

fn ours(text: &str) -> String {
    let parsed = parse(text.to_owned(), ParseOptions::default());
    assert_eq!(parsed.error, None, "{text}");
    print(parsed.tree.root())
}

fn theirs(text: &str) -> Option<String> {
    let query = graphql_parser::parse_query::<&str>(text).map(|document| document.to_string());
    query.or_else(|_| graphql_parser::parse_schema::<&str>(text).map(|document| document.to_string())).ok()
}

#[test]
fn it_reads_our_text_as_it_reads_the_source() {
    for text in [
        include_str!("../examples/operations/screens/order.graphql"),
        include_str!("../examples/operations/fragments/product.graphql"),
        include_str!("../examples/schema/generated/database.graphql"),
    ] {
        assert_eq!(theirs(&ours(text)).expect(text), theirs(text).expect(text));
    }
}

#[test]
fn it_refuses_valid_documents() {
    for text in [
        "extend schema @link",
        "query ($a: Int @b) { c }",
        r#"{ a(b: "\uD83D\uDE00") }"#,
        "{ a(b: 12345678901234567890) }",
        "type A { b: Int } { b }",
    ] {
        assert!(!ours(text).is_empty());
        assert_eq!(theirs(text), None, "{text}");
    }
}

#[test]
fn it_changes_values() {
    for value in ["1.50e3", "{z: 1, a: 2}", r#""\b""#] {
        let text = format!("{{ a(b: {value}) }}");
        assert!(ours(&text).contains(value));
        assert!(!theirs(&text).expect(value).contains(value), "{value}");
    }
}
