//! The index of globs loses no finding and changes no operation, on random projects.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::{Terms, check_all};
use crate::expand::tests::{describe, diagnostics, load};
use crate::link::Linked;
use crate::load::Project;
use crate::settings::Settings;
use crate::syntax::print;

const FILES: usize = 6;

/// Most lines are sound, so that the index often applies. The others are what must switch it off.
fn text(own: usize, lines: &[(u8, usize)]) -> String {
    let (mut imports, mut spreads, mut rest) = (String::new(), String::new(), String::new());
    for &(form, other) in lines.iter().filter(|(_, other)| *other != own) {
        let (import, spread, more) = match form {
            0..=11 => (format!("F{other} from './*'"), format!("F{other}"), String::new()),
            12..=15 => (format!("'./{other}'"), format!("F{other}"), String::new()),
            16..=17 => (format!("F{other} from './{other}'"), format!("F{other}"), String::new()),
            18..=19 => (format!("F{other} as G{other} from './*'"), format!("G{other}"), String::new()),
            20 => (format!("F{other} from './*'"), String::new(), String::new()),
            21 => (format!("'./{other}'"), String::new(), String::new()),
            22 => (String::new(), format!("F{other}"), String::new()),
            23 => (String::new(), String::new(), format!("fragment F{other} on T {{ rival }}")),
            24 => (String::new(), String::new(), format!("query F{other} {{ a }}")),
            25 => ("Nothing from './*'".to_owned(), String::new(), String::new()),
            26 => ("'./absent'".to_owned(), String::new(), String::new()),
            27 => (String::new(), format!("G{other}"), String::new()),
            28 => (String::new(), String::new(), "type T { a: Int }".to_owned()),
            _ => (String::new(), String::new(), format!("query Q{own} {{ ...F{own} }}")),
        };
        // Spreads lead to later files only, so there is no loop of them.
        if other > own || spread.is_empty() {
            imports.extend((!import.is_empty()).then(|| format!("#import {import}\n")));
            spreads.extend((!spread.is_empty()).then(|| format!(" ...{spread}")));
            rest += &more;
        }
    }
    format!("{imports}fragment F{own} on T {{ a{spreads} }}\n{rest}")
}

/// The findings, and the definitions of each entry in no order.
fn outcome(project: &Project) -> (Vec<String>, Vec<Vec<String>>) {
    let sorted = |mut texts: Vec<String>| {
        texts.sort();
        texts.dedup();
        texts
    };
    let all = check_all(project, &Terms::default());
    let printed =
        |linked: &Linked| sorted(linked.outputs.iter().map(|output| print(output.node(project))).collect());
    let findings = all.iter().flat_map(diagnostics).map(|it| format!("{} {}", describe(it), it.cure));
    (sorted(findings.collect()), all.iter().map(printed).collect())
}

proptest! {
    #![proptest_config(Config { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn an_index_changes_nothing(
        lines in prop::collection::vec(prop::collection::vec((0..32u8, 0..FILES), 0..3), FILES),
        entries in 2..=FILES + 4,
    ) {
        let files = Vec::from_iter(lines.iter().enumerate().map(|(own, lines)| (own.to_string(), text(own, lines))));
        let mut project = load(Settings::default(), &files);
        project.entries.truncate(entries);
        let whole = outcome(&project);
        project.index_globs();
        let (mut findings, definitions) = outcome(&project);
        // Without the index, an import counts as used if it is a second way by which a glob brings a name.
        findings.retain(|it| whole.0.contains(it) || !it.starts_with("UnusedImport"));
        prop_assert_eq!((findings, definitions), whole, "{:#?}", files);
    }
}

#[test]
fn an_entry_loads_only_the_match_that_it_names() {
    let files = Vec::from_iter((0..FILES).map(|own| (own.to_string(), text(own, &[(0, FILES - 1)]))));
    let mut project = load(Settings::default(), &files);
    project.index_globs();
    assert_eq!(check_all(&project, &Terms::default())[0].dependencies.len(), 1);
}
