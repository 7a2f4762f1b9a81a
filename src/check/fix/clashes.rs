//! Tries the planned imports out, and drops those that would bring two different fragments of one name together.
//! The two may meet only in a third file, so every entry is tried.

use rustc_hash::FxHashSet;

use super::checked_files;
use crate::diagnostic::Code;
use crate::expand::ENTRIES_PER_THREAD;
use crate::expand::assemble::assemble;
use crate::link::graph::{Addition, Additions, Graph};
use crate::link::keep::keep;
use crate::link::scope::Scope;
use crate::load::{FileId, Project};
use crate::parallel;

/// Each dropped addition with its file, and what the clash would be.
pub fn drop_clashing(project: &Project, mut additions: Additions) -> Vec<(FileId, Addition, String)> {
    let entries = Vec::from_iter(checked_files(project));
    let is_clashing =
        parallel::map(&entries, ENTRIES_PER_THREAD, |entry| !clashes(project, *entry, &additions).is_empty());
    let mut dropped = Vec::new();
    for (&entry, _) in entries.iter().zip(is_clashing).filter(|(_, is_clashing)| *is_clashing) {
        let before: FxHashSet<_> =
            clashes(project, entry, &Additions::default()).into_iter().map(|(place, _)| place).collect();
        let new_clash = |additions: &Additions| {
            clashes(project, entry, additions)
                .into_iter()
                .find(|(place, _)| !before.contains(place))
                .map(|(_, what)| what)
        };
        while new_clash(&additions).is_some() {
            // Imported files come first, so the blame goes to the addition that brings the two sides together.
            let candidates = reached(project, entry, &additions);
            let with_first = |count: usize| {
                let mut some = Additions::default();
                for &(file, index) in &candidates[..count] {
                    some.entry(file).or_default().push(additions[&file][index].clone());
                }
                new_clash(&some)
            };
            let culprit =
                Vec::from_iter(1..candidates.len()).partition_point(|count| with_first(*count).is_none());
            let (what, (file, index)) = (with_first(culprit + 1).unwrap_or_default(), candidates[culprit]);
            dropped.push((file, additions.entry(file).or_default().remove(index), what));
        }
    }
    dropped
}

/// The file and index of each addition in the entry's expansion, imported files first.
fn reached(project: &Project, entry: FileId, additions: &Additions) -> Vec<(FileId, usize)> {
    let (graph, _) = Graph::with_additions(project, entry, Some(additions));
    let files = graph.imports_first.iter().map(|file| graph.files[*file].id);
    files
        .flat_map(|file| (0..additions.get(&file).map_or(0, Vec::len)).map(move |index| (file, index)))
        .collect()
}

/// The place of each definition that is in a conflict, and what is said of it.
fn clashes(project: &Project, entry: FileId, additions: &Additions) -> Vec<((FileId, u32), String)> {
    let (graph, _) = Graph::with_additions(project, entry, Some(additions));
    // An entry that does not load today must not clash once it does, so what did load is linked.
    if !graph.defs.indices().any(|def| graph.has_namesakes(def)) {
        return Vec::new();
    }
    let (scope, _) = Scope::new(&graph);
    let (_, findings) = assemble(&graph, &scope, keep(&graph, &scope));
    let mut clashes = Vec::new();
    for finding in findings.iter().filter(|finding| finding.fault.code == Code::Conflict) {
        let sites = finding.other.into_iter().chain([finding.site]);
        clashes.extend(sites.map(|site| ((graph.files[site.file].id, site.at), finding.fault.what.clone())));
    }
    clashes
}
