//! The entry's imports that bring only fragments, none of which its own expansion needs.

use rustc_hash::FxHashSet;

use super::usage::{Part, Usage};
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::graph::{DefId, ENTRY, Graph, ImportId, ReachedId, Space};
use crate::link::scope::Scope;
use crate::syntax::import_line::Form;

pub fn suspects<'p>(
    graph: &Graph<'p>,
    scope: &Scope<'_, 'p>,
    usage: &Usage<'_, 'p>,
) -> Vec<(Part, Diagnostic)> {
    let entry = &graph.files[ENTRY];
    // A file of nothing but imports is there to pass them on.
    if entry.defs.is_empty() {
        return Vec::new();
    }
    // A name that is not found may be the very one that an importer is after.
    let doubtful = usage.with_importers(files_with_unknown_names(graph, usage));
    let is_sound = |import: &ImportId| {
        usage.is_import_intact(*import) && !doubtful.contains(&graph.imports[*import].target)
    };
    let is_idle = |at: u32| !usage.needed.contains(&(entry.id, at));
    let mut suspects = Vec::new();
    let mut suspect = |at: u32, what: String, cure: &str| {
        let fault = Fault::new(Code::UnusedImport, what, cure);
        suspects.push(((entry.id, at), Diagnostic::new(&fault, &entry.parsed.place(at), None)));
    };
    for import in entry.imports.clone().filter(is_sound) {
        let written = graph.imports[import].written;
        let path = &written.path;
        if written.is_whole {
            if is_idle(written.at)
                && written.items.iter().all(|item| is_idle(item.at))
                && brings_only_fragments(graph, scope, import)
            {
                suspect(written.at, format!("Nothing uses the import of \"{path}\"."), "Remove it.");
            }
            continue;
        }
        let cure = if written.items.len() == 1 { "Remove the import." } else { "Remove it from the list." };
        for item in written.items.iter().filter(|item| is_idle(item.at)) {
            let named = usage.named_by(import, item);
            if !named.is_empty() && named.iter().all(|def| is_only_for_spreads(graph, *def)) {
                suspect(item.at, format!("Nothing uses \"{item}\", imported from \"{path}\"."), cure);
            }
        }
    }
    suspects
}

fn files_with_unknown_names<'p>(graph: &Graph<'p>, usage: &Usage<'_, 'p>) -> Vec<ReachedId> {
    let imports = graph.imports.iter_enumerated().filter(|(id, import)| {
        let mut names = import.written.items.iter().filter(|item| item.form != Form::Everything);
        names.any(|item| usage.named_by(*id, item).is_empty())
    });
    imports.map(|(_, import)| import.importer).collect()
}

/// Operations and types are in the output for their own sake.
fn is_only_for_spreads(graph: &Graph<'_>, def: DefId) -> bool {
    let space = graph.defs[def].space;
    space == Space::Fragment || (space == Space::Operation && graph.settings.prune)
}

fn brings_only_fragments(graph: &Graph<'_>, scope: &Scope<'_, '_>, import: ImportId) -> bool {
    let mut seen = FxHashSet::from_iter([ENTRY]);
    let mut stack = vec![import];
    while let Some(id) = stack.pop() {
        let import = &graph.imports[id];
        let file =
            (import.written.is_whole && seen.insert(import.target)).then(|| &graph.files[import.target]);
        let written = file.into_iter().flat_map(|file| file.defs.clone());
        if !written.chain(scope.named_by(id).iter().copied()).all(|def| is_only_for_spreads(graph, def)) {
            return false;
        }
        stack.extend(file.into_iter().flat_map(|file| file.imports.clone()));
    }
    true
}
