//! The entry's imports that bring only fragments, none of which its own expansion needs.

use std::cell::LazyCell;

use rustc_hash::{FxHashMap, FxHashSet};

use super::failed::FailedImports;
use super::tally::Part;
use crate::diagnostic::{Code, Fault};
use crate::link::finding::Finding;
use crate::link::graph::{DefId, ENTRY, Graph, ImportId, ReachedId, Site, Space, name_given_by};
use crate::link::scope::Scope;

/// `bad_imports` are the findings of the scope.
pub fn suspects(
    graph: &Graph<'_>,
    scope: &Scope<'_, '_>,
    bad_imports: &[Finding],
    failed: &FailedImports<'_, '_>,
    needed: &FxHashSet<Part>,
) -> Vec<Finding> {
    // A file of nothing but imports is there to pass them on.
    if graph.files[ENTRY].defs.is_empty() {
        return Vec::new();
    }
    let doubtful = doubtful_files(graph, scope, bad_imports);
    let is_sound =
        |id: ImportId| failed.is_import_intact(id) && !doubtful.contains(&graph.imports[id].target);
    let is_idle = |at: u32| !needed.contains(&(graph.files[ENTRY].id, at));
    let weighty = LazyCell::new(|| files_with_more_than_fragments(graph, scope));
    let mut suspects = Vec::new();
    let mut suspect = |at: u32, what: String, cure: &str| {
        suspects.push(Finding::warning(Site { file: ENTRY, at }, Fault::new(Code::UnusedImport, what, cure)));
    };
    for matches in graph.written_imports(ENTRY).filter(|matches| matches.clone().all(is_sound)) {
        let written = graph.imports[matches.start()].written;
        let path = &written.path;
        let mut named = matches.clone().flat_map(|import| scope.named_by(import)).copied();
        if written.is_whole {
            if is_idle(written.at)
                && written.items.iter().all(|item| is_idle(item.at))
                && named.all(|def| is_only_for_spreads(graph, def))
                && matches.clone().all(|import| !weighty.contains(&graph.imports[import].target))
            {
                suspect(written.at, format!("Nothing uses the import of \"{path}\"."), "Remove it.");
            }
            continue;
        }
        let mut is_removable: FxHashMap<&str, bool> = FxHashMap::default();
        for def in named {
            *is_removable.entry(graph.defs[def].name).or_insert(true) &= is_only_for_spreads(graph, def);
        }
        let cure = if written.items.len() == 1 { "Remove the import." } else { "Remove it from the list." };
        for item in &written.items {
            if is_idle(item.at) && is_removable.get(name_given_by(item)) == Some(&true) {
                suspect(item.at, format!("Nothing uses \"{item}\", imported from \"{path}\"."), cure);
            }
        }
    }
    suspects
}

/// The files that import a name in vain, and their importers. That name may be the very one an importer is after.
fn doubtful_files(graph: &Graph<'_>, scope: &Scope<'_, '_>, bad_imports: &[Finding]) -> FxHashSet<ReachedId> {
    let unknown = scope.unknown.iter().filter(|(import, item)| {
        scope.named_by(*import).iter().all(|def| graph.defs[*def].name != name_given_by(item))
    });
    let files = unknown.map(|(import, _)| graph.imports[*import].importer);
    graph.with_importers(files.chain(bad_imports.iter().map(|bad| bad.site.file)).collect(), |_| true)
}

/// Operations and types are in the output for their own sake.
fn is_only_for_spreads(graph: &Graph<'_>, def: DefId) -> bool {
    let space = graph.defs[def].space;
    space == Space::Fragment || (space == Space::Operation && graph.settings.prune)
}

/// The files, but the entry, that bring an operation or a type if the entry imports them whole.
fn files_with_more_than_fragments(graph: &Graph<'_>, scope: &Scope<'_, '_>) -> FxHashSet<ReachedId> {
    let has_more = |id: &ReachedId| {
        let file = &graph.files[*id];
        let named = file.imports.clone().flat_map(|import| scope.named_by(import)).copied();
        !file.defs.clone().chain(named).all(|def| is_only_for_spreads(graph, def))
    };
    let files = graph.files.indices().skip(1).filter(has_more).collect();
    graph.with_importers(files, |import| import.written.is_whole && import.importer != ENTRY)
}
