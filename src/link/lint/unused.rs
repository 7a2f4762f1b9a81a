//! The entry's imports that bring only fragments, none of which its own expansion needs.

use rustc_hash::FxHashSet;

use super::usage::{Part, Usage};
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::graph::{DefId, ENTRY, Graph, LineId, Space, UnitId};
use crate::link::scope::Scope;
use crate::syntax::import_line::Form;

pub fn suspects<'p>(
    graph: &Graph<'p>,
    scope: &Scope<'_, 'p>,
    usage: &Usage<'_, 'p>,
) -> Vec<(Part, Diagnostic)> {
    let entry = &graph.units[ENTRY];
    // A file of nothing but imports is there to pass them on.
    if entry.defs.is_empty() {
        return Vec::new();
    }
    // A name that is not found may be the very one that an importer is after.
    let doubtful = usage.with_importers(units_with_unknown_names(graph, usage));
    let is_sound =
        |line: &LineId| usage.is_line_intact(*line) && !doubtful.contains(&graph.lines[*line].target);
    let is_idle = |at: u32| !usage.needed.contains(&(entry.module, at));
    let mut suspects = Vec::new();
    let mut suspect = |at: u32, what: String, cure: &str| {
        let fault = Fault::new(Code::UnusedImport, what, cure);
        suspects.push(((entry.module, at), Diagnostic::new(&fault, &entry.file.place(at), None)));
    };
    for line in entry.lines.clone().filter(is_sound) {
        let import = graph.lines[line].import;
        let path = &import.path;
        if import.is_whole {
            if is_idle(import.at)
                && import.items.iter().all(|item| is_idle(item.at))
                && brings_only_fragments(graph, scope, line)
            {
                suspect(import.at, format!("Nothing uses the import of \"{path}\"."), "Remove it.");
            }
            continue;
        }
        let cure = if import.items.len() == 1 { "Remove the import." } else { "Remove it from the list." };
        for item in import.items.iter().filter(|item| is_idle(item.at)) {
            let seeds = usage.seeds_of(line, item);
            if !seeds.is_empty() && seeds.iter().all(|seed| is_only_for_spreads(graph, *seed)) {
                suspect(item.at, format!("Nothing uses \"{item}\", imported from \"{path}\"."), cure);
            }
        }
    }
    suspects
}

fn units_with_unknown_names<'p>(graph: &Graph<'p>, usage: &Usage<'_, 'p>) -> Vec<UnitId> {
    let lines = graph.lines.iter().enumerate().filter(|(id, line)| {
        let mut names = line.import.items.iter().filter(|item| item.form != Form::Everything);
        names.any(|item| usage.seeds_of(*id, item).is_empty())
    });
    lines.map(|(_, line)| line.unit).collect()
}

/// Operations and types are in the output for their own sake.
fn is_only_for_spreads(graph: &Graph<'_>, def: DefId) -> bool {
    let space = graph.defs[def].space;
    space == Space::Fragment || (space == Space::Operation && graph.settings.prune)
}

fn brings_only_fragments(graph: &Graph<'_>, scope: &Scope<'_, '_>, line: LineId) -> bool {
    let mut seen = FxHashSet::from_iter([ENTRY]);
    let mut stack = vec![line];
    while let Some(id) = stack.pop() {
        let line = &graph.lines[id];
        let unit = (line.import.is_whole && seen.insert(line.target)).then(|| &graph.units[line.target]);
        let written = unit.into_iter().flat_map(|unit| unit.defs.clone());
        if !written.chain(scope.seeds[id].iter().copied()).all(|def| is_only_for_spreads(graph, def)) {
            return false;
        }
        stack.extend(unit.into_iter().flat_map(|unit| unit.lines.clone()));
    }
    true
}
