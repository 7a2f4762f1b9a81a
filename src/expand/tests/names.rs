use super::{expand, expand_with, fragment};
use crate::settings::{OnConflict, Settings};

/// File `n` renames the fragment of file `n - 1`. It also imports file `n + 1`, which closes a cycle.
fn chain_of_copies(length: usize) -> Vec<(String, String)> {
    let text = |n: usize| {
        let next = if n < length { format!("#import './{}'\n", n + 1) } else { String::new() };
        match n.checked_sub(1) {
            None => next + &fragment("F0", ""),
            Some(before) => next + &format!("#import F{before} as F{n} from './{before}'\n"),
        }
    };
    (0..=length).map(|n| (n.to_string(), text(n))).collect()
}

#[test]
fn a_chain_of_copies_in_a_cycle_is_followed_to_its_end_from_any_entry() {
    for length in [1, 2, 3, 4, 9, 60] {
        for entry in 0..=length.min(4) {
            let mut files = chain_of_copies(length);
            files.swap(0, entry);
            let expansion = expand(&files);
            assert_eq!(expansion.problems, [""; 0], "{length} from {entry}");
            assert!(
                expansion.text.contains(&format!("fragment F{length} on T {{ ofF0 }}")),
                "{length} from {entry}"
            );
        }
    }
}

#[test]
fn copies_of_nothing_but_each_other_are_unknown() {
    let expansion = expand(&[("a", "#import B as A from './b'"), ("b", "#import A as B from './a'")]);
    assert_eq!(expansion.problems, ["UnknownName a:1:9", "UnknownName b:1:9"]);
}

#[test]
fn a_copy_that_is_found_late_is_not_mistaken_for_an_operation() {
    let expansion = expand(&[
        ("a", "#import './b'\n#import F as Task from './f'\nquery Task { ...Copy }".to_owned()),
        ("b", "#import Task as Copy from './a'".to_owned()),
        ("f", fragment("F", "")),
    ]);
    assert_eq!(expansion.problems, [""; 0]);
    assert!(expansion.text.contains("fragment Copy on T { ofF }"));
}

#[test]
fn only_fragments_can_be_renamed() {
    assert_eq!(
        expand(&[("a", "#import Q as R from './b'"), ("b", "query Q { id }")]).problems,
        ["BadImport a:1:9"]
    );
}

#[test]
fn a_spread_means_the_fragment_of_its_own_file_then_of_its_imports_then_the_nearest() {
    let rival = |field: &str| format!("fragment X on T {{ {field} }}\n");
    let files = [
        ("q", "#import './own'\n#import './importing'\n#import './needy'\n".to_owned()),
        ("own", "#import './deep'\n".to_owned() + &fragment("Own", "X") + &rival("own")),
        ("importing", "#import './deep'\n#import './own'\n".to_owned() + &fragment("Importing", "X")),
        ("needy", fragment("Needy", "X")),
        ("deep", rival("deep")),
    ];
    let text = expand_with(Settings { on_conflict: OnConflict::Rename, ..Settings::default() }, &files).text;
    for part in
        ["ofOwn ...X }", "X on T { own }", "X_2 on T { deep }", "ofImporting ...X_2 }", "ofNeedy ...X }"]
    {
        assert!(text.contains(part), "{part} in {text}");
    }
    assert_eq!(expand(&files).problems, ["Conflict deep:1:10"]);
}

#[test]
fn an_unknown_name_is_an_error_only_if_a_spread_needs_it() {
    let expand =
        |body: &str| expand(&[("q", format!("#import Gone from './a'\n{body}")), ("a", fragment("A", ""))]);
    let (idle, needed) = (expand("query Q { id }"), expand("query Q { ...Gone }"));
    assert_eq!((idle.names.as_str(), needed.names.as_str()), ("Q", ""));
    assert_eq!([idle.problems, needed.problems], [["UnknownName q:1:9"]; 2]);
}

#[test]
fn names_are_looked_up_in_all_the_matches_of_a_glob_together() {
    let expansion = expand(&[
        ("q", "#import B, A as C, Gone from './parts/*.graphql'\nquery Q { ...B ...C }".to_owned()),
        ("parts/a", fragment("A", "")),
        ("parts/b", fragment("B", "")),
    ]);
    assert_eq!(expansion.names, "Q C B");
    assert_eq!(expansion.problems, ["UnknownName q:1:20"]);
}

#[test]
fn a_long_list_passes_on_only_what_it_names() {
    let names = Vec::from_iter((0..40).map(|n| format!("F{n}")));
    let expansion = expand(&[
        ("q", "#import F7, F39 from './index'".to_owned()),
        ("index", format!("#import {} from './all'", names[..39].join(", "))),
        ("all", names.iter().map(|name| fragment(name, "")).collect()),
    ]);
    assert_eq!(expansion.names, "F7");
    assert_eq!(expansion.problems, ["UnknownName q:1:13"]);
}
