//! In `pick`, the types that import lines name, in the order that graphql-import meets them.

use std::mem::replace;

use oxc_index::{IndexVec, index_vec};

use super::choose::Chooser;
use crate::link::graph::{ENTRY, Graph, Key, ReachedId, ResolvedImport};
use crate::link::scope::Scope;
use crate::syntax::Kind;
use crate::syntax::members::members;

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
            let keys = objects.map(|def| graph.defs[def].key()).filter(|key| !chooser.roots.contains(*key));
            named.extend(keys.map(|key| Named { key, stays: false }));
        }
        let mut defs = scope.named_by(id).to_vec();
        if chooser.roots.are_all_brought_by(written) {
            defs.extend(chooser.roots.keys().flat_map(|key| graph.named_in(target, key)));
        }
        defs.sort_unstable();
        for key in defs.iter().map(|def| graph.defs[*def].key()).filter(|key| !key.0.is_executable()) {
            if !chooser.roots.contains(key) {
                named.push(Named { key, stays: importer == ENTRY });
            } else if is_asked_for(key) {
                named.push(Named { key, stays: true });
            }
        }
    }
    // Extensions that `*` brings make a root if they need no base, as in a federation subgraph, or have an empty one.
    let stands_alone = |key: Key<'p>| {
        let mut bases =
            graph.named(key).map(|def| graph.node(def)).filter(|node| !node.is_extension()).peekable();
        bases.peek().is_none() || bases.any(|base| members(base).next().is_none())
    };
    let extended = chooser.roots.keys().filter(|key| is_asked_for(*key) && stands_alone(*key));
    named.extend(extended.map(|key| Named { key, stays: true }));
    named
}
