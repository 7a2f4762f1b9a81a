use std::collections::VecDeque;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::load;
use crate::link::graph::{ENTRY, Graph, ImportId, ReachedId};
use crate::load::FileId;
use crate::settings::Settings;

/// A plain breadth-first search from `home` alone.
fn plain_route(
    graph: &Graph<'_>,
    home: ReachedId,
    user: ReachedId,
    carry: impl Fn(ImportId) -> bool,
) -> Option<Vec<ImportId>> {
    let (mut queue, mut seen) = (VecDeque::from([(home, Vec::new())]), vec![home]);
    while let Some((file, route)) = queue.pop_front() {
        if file == user {
            return Some(route);
        }
        for (id, import) in graph.imports.iter_enumerated() {
            if import.target == file && carry(id) && !seen.contains(&import.importer) {
                seen.push(import.importer);
                queue.push_back((import.importer, [route.as_slice(), &[id]].concat()));
            }
        }
    }
    None
}

fn importing(targets: impl IntoIterator<Item = impl std::fmt::Display>) -> String {
    targets.into_iter().map(|target| format!("#import './{target}'\n")).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 128, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_route_is_the_one_that_a_plain_search_finds(targets in vec(vec(0..10usize, 0..5), 10), closed: u64) {
        let files = Vec::from_iter(targets.iter().enumerate().map(|(n, to)| (n.to_string(), importing(to))));
        let project = load(Settings::default(), &files);
        let (graph, _) = Graph::new(&project, FileId::new(0));
        let carry = |id: ImportId| closed.rotate_left(id.raw()) & 3 != 0;
        for (home, user) in graph.files.indices().flat_map(|home| graph.files.indices().map(move |user| (home, user))) {
            prop_assert_eq!(graph.route(home, user, usize::MAX, carry), plain_route(&graph, home, user, carry));
        }
    }
}

#[test]
fn a_route_through_an_index_does_not_read_the_index() {
    let mut files = Vec::from_iter((0..200).map(|n| (n.to_string(), importing(["index"]))));
    files.push(("index".to_owned(), importing(0..200)));
    let project = load(Settings::default(), &files);
    let (graph, _) = Graph::new(&project, FileId::new(0));
    let mut looked_at = 0;
    let route = graph.route(graph.files.last_idx(), ENTRY, usize::MAX, |_| {
        looked_at += 1;
        true
    });
    assert_eq!((route.map(|route| route.len()), looked_at), (Some(2), 2));
}
