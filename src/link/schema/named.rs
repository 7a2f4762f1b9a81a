//! In `pick`, the types that import lines name, in the order that graphql-import meets them.

use std::mem::replace;

use oxc_index::{IndexVec, index_vec};

use super::super::graph::{ENTRY, Graph, Key, ReachedId, ResolvedImport, Space};
use super::super::scope::Scope;
use super::choose::Chooser;
use crate::syntax::Kind;

pub struct Named<'p> {
    pub key: Key<'p>,
    /// Whether it is in the schema even if nothing refers to it.
    pub stays: bool,
}

pub fn named_types<'p>(
    graph: &Graph<'p>,
    scope: &Scope<'_, 'p>,
    chooser: &Chooser<'_, 'p>,
) -> Vec<Named<'p>> {
    let is_asked_for = |key: Key<'p>| !chooser.direct.of(key).is_empty();
    let mut named = Vec::new();
    let mut visited: IndexVec<ReachedId, _> = index_vec![false; graph.files.len()];
    let mut revisited = visited.clone();
    visited[ENTRY] = true;
    for &id in &chooser.visits.imports {
        let ResolvedImport { importer, target, written, .. } = graph.imports[id];
        // To graphql-import, a `*` that visits a file again names its object types.
        if replace(&mut visited[target], true) && written.is_whole && !replace(&mut revisited[target], true) {
            let objects =
                graph.files[target].defs.clone().filter(|def| graph.node(*def).kind() == Kind::Object);
            let keys = objects.map(|def| graph.defs[def].key()).filter(|key| !chooser.is_root(*key));
            named.extend(keys.map(|key| Named { key, stays: false }));
        }
        let mut defs = scope.named_by(id).to_vec();
        defs.sort_unstable();
        for key in defs.iter().map(|def| graph.defs[*def].key()).filter(|key| !key.0.is_executable()) {
            if !chooser.is_root(key) {
                named.push(Named { key, stays: importer == ENTRY });
            } else if is_asked_for(key) {
                named.push(Named { key, stays: true });
            }
        }
    }
    // A root that exists only as extensions, as in a federation subgraph.
    let roots = chooser.roots.iter().map(|root| (Space::Type, *root));
    let extended =
        roots.filter(|key| is_asked_for(*key) && graph.named(*key).all(|def| graph.node(def).is_extension()));
    named.extend(extended.map(|key| Named { key, stays: true }));
    named
}
