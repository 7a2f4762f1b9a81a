//! Which definitions are validated as requests.

use rustc_hash::FxHashSet;

use super::graph::{Graph, Root};
use crate::link::Linked;
use crate::syntax::Kind;

/// Each definition with whether it is written in its entry.
fn all<'g>(
    graph: &'g Graph<'_>,
    documents: &'g [Linked],
    kind: Kind,
) -> impl Iterator<Item = (Root, bool)> + Clone {
    let entries = graph.entries.iter().zip(documents).enumerate();
    let all = entries.flat_map(|(entry, (ids, linked))| {
        ids.iter()
            .zip(0..)
            .map(move |(&vertex, place)| (Root { entry, vertex }, place < linked.own_executables))
    });
    all.filter(move |(root, _)| graph[root.vertex].node.kind() == kind)
}

/// One whose file is an entry is taken from that expansion, and not from those that import it.
pub fn operations(graph: &Graph<'_>, documents: &[Linked]) -> Vec<Root> {
    let all = all(graph, documents, Kind::Operation);
    let own = FxHashSet::from_iter(all.clone().filter(|it| it.1).map(|(root, _)| graph.place(root.vertex)));
    let mut seen = FxHashSet::default();
    let wanted = all.filter(|(root, is_own)| *is_own || !own.contains(&graph.place(root.vertex)));
    wanted.map(|(root, _)| root).filter(|root| seen.insert(root.vertex)).collect()
}

/// The entries' own fragments that no operation reaches, not even in a local part, and that none of the others sends.
pub fn unreached_fragments(graph: &Graph<'_>, documents: &[Linked], operations: &[Root]) -> Vec<Root> {
    let mut stack = Vec::from_iter(operations.iter().map(|root| root.vertex));
    let mut seen = FxHashSet::default();
    while let Some(id) = stack.pop() {
        stack.extend(graph.targets(id).iter().flatten().filter(|target| seen.insert(**target)));
    }
    let reached = FxHashSet::from_iter(seen.drain().map(|id| graph.place(id)));
    let own = all(graph, documents, Kind::Fragment).filter(|it| it.1).map(|(root, _)| root);
    let mut roots = Vec::from_iter(own.filter(|root| !reached.contains(&graph.place(root.vertex))));
    roots.sort_by_key(|root| std::cmp::Reverse(root.vertex));
    roots.retain(|root| !graph.reach(root.vertex, &mut seen).is_empty());
    roots
}
