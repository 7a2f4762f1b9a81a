//! Spreads whose fragment is there only because another file loads it, and the line that would supply it.

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::finding::Finding;
use crate::link::graph::{DefId, Graph, ReachedId, Site, Space};
use crate::link::import_path::quoted_path;
use crate::link::report::Report;
use crate::link::scope::Scope;

pub struct Borrowed {
    pub site: Site,
    pub target: DefId,
}

pub fn report(
    graph: &Graph<'_>,
    scope: &Scope<'_, '_>,
    spreads: impl Iterator<Item = Borrowed>,
) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    // An installed package is not the reader's to edit.
    let is_editable = |file: ReachedId| {
        !graph.files[file].parsed.path.split(['/', '\\']).any(|part| part == "node_modules")
    };
    for Borrowed { site, target } in spreads.filter(|spread| is_editable(spread.site.file)) {
        let name = graph.defs[target].name;
        let what = format!(
            "This file does not import \"{name}\". The spread works only because another import happens to load it."
        );
        let cure = format!("Add this line: {}", line_to_add(graph, site.file, name, scope.body(target)));
        findings.push(Finding::warning(site, Fault::new(Code::MissingImport, what, cure)));
    }
    Report::of_findings(graph, findings).warnings
}

fn line_to_add(graph: &Graph<'_>, importer: ReachedId, name: &str, body: DefId) -> String {
    let (home, original) = (graph.defs[body].file, graph.defs[body].name);
    let path = quoted_path(graph, importer, home);
    if original != name {
        format!("#import {{ {original} as {name} }} from {path}")
    } else if graph.files[home].defs.clone().all(|def| graph.defs[def].space == Space::Fragment) {
        format!("#import {path}")
    } else {
        format!("#import {name} from {path}")
    }
}
