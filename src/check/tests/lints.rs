use super::{check, describe, fragment};

fn places(files: &[(impl AsRef<str>, impl AsRef<str>)]) -> Vec<String> {
    check(files).iter().map(describe).collect()
}

#[test]
fn among_fragments_that_import_from_their_own_index_only_the_idle_name_is_unused() {
    const COUNT: usize = 40;
    let mut files =
        vec![("index".to_owned(), (0..COUNT).map(|n| format!("#import './{n}'\n")).collect::<String>())];
    for n in 0..COUNT {
        let below = Vec::from_iter(
            [2 * n + 1, 2 * n + 2].into_iter().filter(|n| *n < COUNT).map(|n| format!("F{n}")),
        );
        let names = if n == COUNT - 1 { "F3".to_owned() } else { below.join(", ") };
        let import = if names.is_empty() { names } else { format!("#import {names} from './index'\n") };
        files.push((n.to_string(), import + &fragment(&format!("F{n}"), &below.join(" "))));
    }
    assert_eq!(places(&files), ["UnusedImport 39:1:9"]);
}

#[test]
fn a_glob_is_unused_only_if_all_its_matches_are() {
    for (query, expected) in [
        ("#import './parts/*'\n{ ...B }", &[][..]),
        ("#import './parts/*'\n{ id }", &["UnusedImport q:1:1"]),
        ("#import A, B from './parts/*'\n{ ...B }", &["UnusedImport q:1:9"]),
    ] {
        let files = [("q", query.to_owned()), ("parts/a", fragment("A", "")), ("parts/b", fragment("B", ""))];
        assert_eq!(places(&files), expected, "{query}");
    }
}

#[test]
fn a_name_is_needed_for_what_it_spreads_even_in_a_loop() {
    for (back, expected) in [
        ("", &["UnusedImport q:1:9"][..]),
        ("B", &["SpreadCycle parts:2:23", "SpreadCycle parts:3:23", "UnusedImport q:1:9"]),
    ] {
        let parts = fragment("A", "") + &fragment("B", "C") + &fragment("C", back);
        assert_eq!(
            places(&[("q", "#import A, B from './parts'\n{ ...C }".to_owned()), ("parts", parts)]),
            expected
        );
    }
}

#[test]
fn a_borrowed_spread_is_reported_by_the_entry_nearest_to_it() {
    let found = check(&[
        ("far", "#import './near'".to_owned()),
        ("near", "#import './needy'\n#import './a'".to_owned()),
        ("needy", fragment("N", "A")),
        ("a", fragment("A", "")),
    ]);
    let [only] = &found[..] else { panic!("{found:?}") };
    assert_eq!((describe(only).as_str(), only.import_chain.len()), ("MissingImport needy:1:23", 2));
}
