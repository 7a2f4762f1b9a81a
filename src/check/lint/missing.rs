//! Messages about spreads whose file does not import their fragment, with the line that would.

use super::tally::Tally;
use super::undefined_fragment;
use crate::check::fix::Plan;
use crate::diagnostic::{Code, Fault};
use crate::link::finding::Finding;
use crate::link::graph::{DefId, ENTRY, Graph, Site, Space};
use crate::link::import_path::quoted_path;

/// A spread that works only because another file's import loads its fragment.
#[derive(Clone, Copy)]
pub struct Borrowed<'p> {
    pub site: Site,
    pub name: &'p str,
    /// The written definition that it means.
    pub body: DefId,
}

pub fn finding(graph: &Graph<'_>, &Borrowed { site, name, body }: &Borrowed<'_>) -> Finding {
    let (home, original) = (graph.defs[body].file, graph.defs[body].name);
    let path = quoted_path(graph, site.file, home);
    let line = if original != name {
        format!("#import {{ {original} as {name} }} from {path}")
    } else if graph.defs_of(home).iter().all(|def| def.space == Space::Fragment) {
        format!("#import {path}")
    } else {
        format!("#import {name} from {path}")
    };
    let what = format!(
        "This file does not import \"{name}\". The spread works only because another import happens to load it."
    );
    Finding::warning(site, Fault::new(Code::MissingImport, what, format!("Add this line: {line}")))
}

/// Gives each undefined spread the cure that the other checked files suggest.
pub fn advise(graph: &Graph<'_>, findings: &mut Vec<Finding>, tally: &Tally<'_>, plan: &Plan<'_>) {
    let has_operations = graph.defs_of(ENTRY).iter().any(|def| def.space == Space::Operation);
    findings.retain_mut(|finding| {
        let Some(name) = undefined_fragment(finding) else { return true };
        let file = graph.files[finding.site.file].id;
        if let Some(cure) = plan.cure(file, name) {
            (finding.fault.cure, finding.misspelt) = (cure, None);
        }
        // Fragments are not sent on their own, so for them MISSING_IMPORT says all there is to say.
        has_operations || !tally.is_borrowed(file, finding.site.at)
    });
}
