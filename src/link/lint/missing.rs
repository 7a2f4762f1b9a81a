//! Spreads whose fragment is there only because another file loads it, and the line that would supply it.

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::graph::paths::{NATIVE, is_relative};
use crate::link::graph::{DefId, Graph, Site, Space, UnitId};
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
    let mut report = Report::new(graph, false);
    // An installed package is not the reader's to edit.
    let is_editable =
        |unit: UnitId| !graph.units[unit].file.path.split(['/', '\\']).any(|part| part == "node_modules");
    for Borrowed { site, target } in spreads.filter(|spread| is_editable(spread.site.unit)) {
        let name = graph.defs[target].name;
        let what = format!(
            "This file does not import \"{name}\". The spread works only because another import happens to load it."
        );
        let cure = format!("Add this line: {}", line_to_add(graph, site.unit, name, scope.body(target)));
        report.warning(site, &Fault::new(Code::MissingImport, what, cure), None);
    }
    report.finish().1
}

fn line_to_add(graph: &Graph<'_>, importer: UnitId, name: &str, body: DefId) -> String {
    let (home, original) = (graph.defs[body].unit, graph.defs[body].name);
    let path = path_from(graph, importer, home);
    let path = if path.contains('"') { format!("'{path}'") } else { format!("\"{path}\"") };
    if original != name {
        format!("#import {{ {original} as {name} }} from {path}")
    } else if graph.units[home].defs.clone().all(|def| graph.defs[def].space == Space::Fragment) {
        format!("#import {path}")
    } else {
        format!("#import {name} from {path}")
    }
}

/// An alias or a package's name is kept as the project writes it. Anything else is relative.
fn path_from(graph: &Graph<'_>, importer: UnitId, home: UnitId) -> String {
    let path_of = |unit: UnitId| graph.units[unit].file.path.as_str();
    let portable = graph.lines.iter().find(|line| {
        let written = line.import.path.replace('\\', "/");
        let is_sibling =
            path_of(home).starts_with(&NATIVE.resolve(NATIVE.folder_of(path_of(line.unit)), &written));
        line.target == home && line.unit != home && !is_relative(&written) && !is_sibling
    });
    portable.map_or_else(|| relative(path_of(importer), path_of(home)), |line| line.import.path.clone())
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
