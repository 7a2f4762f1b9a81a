//! A line is prose, malformed at a place within it, or an import that reads the same when written out again.
#![no_main]

use graphql_import_native::syntax::comments;
use graphql_import_native::syntax::import_line::{Import, read};

fn written(import: &Import) -> String {
    let quote = if import.path.contains('"') { '\'' } else { '"' };
    let items: Vec<String> = import.items.iter().map(ToString::to_string).collect();
    let list = if items.is_empty() { String::new() } else { format!("{{ {} }} from ", items.join(", ")) };
    format!("#import {list}{quote}{}{quote}", import.path)
}

libfuzzer_sys::fuzz_target!(|rest: &str| {
    let text = format!("#import {rest}");
    for line in comments(&text) {
        match read(&text, line.clone()) {
            None => {}
            Some(Err(malformed)) => assert!(text[..line.end].is_char_boundary(malformed.at as usize)),
            Some(Ok(import)) => {
                let again = written(&import);
                assert_eq!(written(&read(&again, 0..again.len()).expect(&again).expect(&again)), again);
            }
        }
    }
});
