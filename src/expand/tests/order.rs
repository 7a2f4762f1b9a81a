use super::{expand, expand_with, fragment};
use crate::settings::Settings;

fn parts() -> String {
    fragment("A", "") + &fragment("B", "") + &fragment("C", "A")
}

#[test]
fn whole_imports_are_followed_depth_first_and_each_definition_comes_once() {
    let expansion = expand(&[
        ("q", "#import './left'\n#import './right'\nquery Q { id }".to_owned()),
        ("left", "#import './base'\n".to_owned() + &fragment("Left", "")),
        ("right", "#import './base'\n#import './q'\n".to_owned() + &fragment("Right", "")),
        ("base", fragment("Base", "")),
    ]);
    assert_eq!(expansion.names, "Q Left Base Right");
}

#[test]
fn a_named_import_keeps_the_order_of_its_target() {
    for (imports, names) in [
        ("#import C from './parts'", "Q A C"),
        ("#import C, B from './parts'", "Q A B C"),
        ("#import C from './parts'\n#import './parts'", "Q A C B"),
        ("#import B from './parts'\n#import C from './parts'", "Q B A C"),
        ("#import C, A as Copy from './parts'", "Q A Copy C"),
        ("#import './parts'\n#import A as Copy from './parts'", "Q A B C Copy"),
    ] {
        let expansion = expand(&[("q", format!("{imports}\nquery Q {{ id }}")), ("parts", parts())]);
        assert_eq!(expansion.names, names, "{imports}");
    }
}

#[test]
fn a_named_import_narrows_the_ones_below_it() {
    let expansion = expand(&[
        ("q", "#import B from './index'\n#import C from './index'\nquery Q { id }".to_owned()),
        ("index", "#import C, B from './parts'\n".to_owned() + &fragment("Own", "")),
        ("parts", parts()),
    ]);
    assert_eq!(expansion.names, "Q B A C");
}

#[test]
fn prune_keeps_what_the_entry_spreads() {
    let files =
        [("q", "#import './parts'\nquery Q { ...C }".to_owned()), ("parts", parts() + "query Other { id }")];
    assert_eq!(expand_with(Settings { prune: true, ..Settings::default() }, &files).names, "Q A C");
}

#[test]
fn a_long_chain_needs_no_deep_stack() {
    const LENGTH: usize = 5000;
    let link = |n: usize| match n + 1 {
        LENGTH => fragment(&format!("F{n}"), ""),
        next => {
            format!("#import F{next} from './{next}'\n") + &fragment(&format!("F{n}"), &format!("F{next}"))
        }
    };
    let expansion = expand(&Vec::from_iter((0..LENGTH).map(|n| (n.to_string(), link(n)))));
    assert!(expansion.names.split(' ').eq((0..LENGTH).map(|n| format!("F{n}"))));
}
