//! Spreads whose fragment is there only because another file loads it, and the line that would supply it.

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::graph::paths::{NATIVE, is_relative};
use crate::link::finding::Finding;
use crate::link::graph::{DefId, Graph, ReachedId, Site, Space};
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
    let path = path_from(graph, importer, home);
    let path = if path.contains('"') { format!("'{path}'") } else { format!("\"{path}\"") };
    if original != name {
        format!("#import {{ {original} as {name} }} from {path}")
    } else if graph.files[home].defs.clone().all(|def| graph.defs[def].space == Space::Fragment) {
        format!("#import {path}")
    } else {
        format!("#import {name} from {path}")
    }
}

/// An alias or a package's name is kept as the project writes it. Anything else is relative.
fn path_from(graph: &Graph<'_>, importer: ReachedId, home: ReachedId) -> String {
    let path_of = |file: ReachedId| graph.files[file].parsed.path.as_str();
    let portable = graph.imports.iter().find(|import| {
        let written = import.written.path.replace('\\', "/");
        let is_sibling =
            path_of(home).starts_with(&NATIVE.resolve(NATIVE.folder_of(path_of(import.importer)), &written));
        import.target == home && import.importer != home && !is_relative(&written) && !is_sibling
    });
    portable.map_or_else(|| relative(path_of(importer), path_of(home)), |import| import.written.path.clone())
}

/// The import path from one file to another, both absolute.
fn relative(from: &str, to: &str) -> String {
    let split = |path| Vec::from_iter(str::split(path, std::path::MAIN_SEPARATOR));
    let (from, to) = (split(from), split(to));
    let folder = &from[..from.len() - 1];
    match folder.iter().zip(&to).take_while(|(ours, theirs)| ours == theirs).count() {
        // Another drive.
        0 => to.join("/"),
        shared if shared == folder.len() => format!("./{}", to[shared..].join("/")),
        shared => "../".repeat(folder.len() - shared) + &to[shared..].join("/"),
    }
}
