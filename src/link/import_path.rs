//! The path to write in an import that a message proposes.

use super::graph::{Graph, ReachedId};
use crate::fs::paths::{NATIVE, is_relative};
use crate::load::writer::relative;

pub fn quoted_path(graph: &Graph<'_>, importer: ReachedId, home: ReachedId) -> String {
    let path = path_from(graph, importer, home);
    if path.contains('"') { format!("'{path}'") } else { format!("\"{path}\"") }
}

/// An alias or a package's name is kept as the project writes it. Anything else is relative.
fn path_from(graph: &Graph<'_>, importer: ReachedId, home: ReachedId) -> String {
    let path_of = |file: ReachedId| graph.files[file].parsed.path.as_str();
    let mut to_home =
        graph.imports_to(home).iter().map(|id| &graph.imports[*id]).filter(|import| import.importer != home);
    let portable = to_home.find(|import| {
        let written = import.written.path.replace('\\', "/");
        let beside = NATIVE.resolve(NATIVE.folder_of(path_of(import.importer)), &written);
        // A glob would bring its other matches too.
        !is_relative(&written) && !written.contains('*') && !path_of(home).starts_with(&beside)
    });
    portable.map_or_else(|| relative(path_of(importer), path_of(home)), |import| import.written.path.clone())
}
