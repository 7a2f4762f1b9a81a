//! Which operations and fragments an expansion asks for, before rivals are weighed.

use oxc_index::{IndexVec, index_vec};

use super::graph::{DefId, ENTRY, Graph};
use super::scope::Scope;
use super::spreads::Reach;
use crate::settings::Content;

/// For each definition, whether it is in the expansion.
pub type Kept = IndexVec<DefId, bool>;

/// The operations and fragments that the entry has, imports or spreads.
pub fn keep(graph: &Graph<'_>, scope: &Scope<'_, '_>) -> Kept {
    let is_executable = |def: DefId| graph.defs[def].space.is_executable();
    let mut reach = Reach::default();
    if graph.settings.content == Content::Schema {
        return index_vec![false; graph.defs.len()];
    } else if graph.settings.prune {
        graph.files[ENTRY].defs.clone().for_each(|def| reach.push(def));
    } else if graph.has_only_whole_imports() {
        return graph.defs.indices().map(is_executable).collect();
    } else {
        for (file, _) in graph.files.iter().zip(graph.wholly_imported()).filter(|(_, is_whole)| *is_whole) {
            let named = file.imports.clone().flat_map(|import| scope.named_by(import)).copied();
            file.defs.clone().chain(named).for_each(|def| reach.push(def));
        }
    }
    let mut kept: Kept = index_vec![false; graph.defs.len()];
    while let Some(def) = reach.next(scope, |def| is_executable(def) && !kept[def]) {
        kept[def] = true;
        // A name that one file defines twice is a conflict, however it was reached.
        if graph.has_namesakes(def) {
            let mut in_its_file = graph.named_in(graph.defs[def].file, graph.defs[def].key());
            if in_its_file.next() == Some(def) {
                in_its_file.for_each(|namesake| reach.push(namesake));
            }
        }
    }
    kept
}
