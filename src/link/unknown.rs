//! Names in import lines that their targets lack.

use rustc_hash::FxHashSet;

use super::finding::{Among, Finding, Severity};
use super::graph::{Graph, ImportId, Site, Space};
use super::scope::Scope;
use crate::diagnostic::{Code, Fault};
use crate::syntax::import_line::{Form, Item};

/// The names that import lines promise to spreads, and that their targets lack.
pub fn promised_fragments<'p>(scope: &Scope<'_, 'p>) -> FxHashSet<&'p str> {
    scope.unknown.iter().filter_map(|(_, item)| spread_name(item)).collect()
}

/// An unknown name is an error if it is among `unmet`, the names of the spreads that nothing supplies.
pub fn findings(graph: &Graph<'_>, scope: &Scope<'_, '_>, unmet: &FxHashSet<&str>) -> Vec<Finding> {
    let finding = |&(id, item): &(ImportId, &Item)| {
        let import = &graph.imports[id];
        let (wanted, misspelt, among) = match (&item.form, graph.lookup((Space::Type, &item.name))) {
            (Form::Member(member), Some((owner, _))) => (item.to_string(), member, Among::MembersOf(owner)),
            _ => (item.name.clone(), &item.name, Among::Importable(import.target, Space::asked_by(item))),
        };
        let what = format!("\"{}\" neither defines nor imports \"{wanted}\".", import.written.path);
        let fault = Fault::new(Code::UnknownName, what, "Correct the name, or the path.");
        let is_needed = spread_name(item).is_some_and(|name| unmet.contains(name));
        let severity = if is_needed { Severity::Error } else { Severity::Warning };
        Finding::new(severity, Site { file: import.importer, at: item.at }, fault)
            .with_suggestion(misspelt, among)
    };
    scope.unknown.iter().map(finding).collect()
}

/// What a spread would call the fragment that an item brings.
fn spread_name(item: &Item) -> Option<&str> {
    match &item.form {
        Form::Plain => Some(&item.name),
        Form::Renamed(name) => Some(name),
        _ => None,
    }
}
