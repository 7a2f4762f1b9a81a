//! From a loaded project and one entry to the definitions of its expansion.
//! Nothing here recurses over files, spreads or types: those graphs are as deep as users make them.

mod assemble;
mod conflicts;
mod documents;
mod draft;
mod finding;
mod fix;
mod graph;
mod import_path;
mod keep;
mod lint;
pub mod merge;
mod order;
mod output;
mod report;
mod schema;
mod scope;
mod spreads;
mod suggest;
#[cfg(test)]
mod tests;
pub mod type_defs;
mod unknown;

pub use draft::Draft;
pub use fix::fix;
pub use output::Output;
pub use report::Failure;
pub use suggest::nearest;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::graph::{FileId, Project, Target};
use crate::parallel;
use assemble::{Assembled, assemble};
use graph::{ENTRY, Graph};
use keep::keep;
use report::Report;
use scope::Scope;

#[derive(Default)]
pub struct Linked {
    pub entry: Option<FileId>,
    /// Empty if there is an error.
    pub outputs: Vec<Output>,
    /// How many of the leading operations and fragments are written in the entry.
    pub own_executables: u32,
    pub dependencies: Vec<FileId>,
    /// Where the files of its imports were looked for in vain.
    pub missing: Vec<String>,
    pub errors: Vec<Failure>,
    pub warnings: Vec<Diagnostic>,
    /// TypeScript for the entry, which `types::declare` adds.
    pub declarations: Option<String>,
}

/// Linking this many entries is worth a thread.
const ENTRIES_PER_THREAD: usize = 128;

pub fn link_all(project: &Project) -> Vec<Linked> {
    if project.settings.lint {
        return lint::check_all(project);
    }
    let entries = Vec::from_iter(0..project.entries.len());
    parallel::map(&entries, ENTRIES_PER_THREAD, |entry| link(project, *entry))
}

pub fn link(project: &Project, entry: usize) -> Linked {
    let (graph, obstacles) = match entry_file(project, entry) {
        Ok(file) => Graph::new(project, file),
        Err(failed) => return *failed,
    };
    if !obstacles.is_empty() {
        return Linked::new(project, &graph, Assembled::default(), Report::of_obstacles(&graph, obstacles));
    }
    let (scope, bad_imports) = Scope::new(&graph);
    let (assembled, findings) = assemble(&graph, &scope, keep(&graph, &scope));
    let report = Report::of_findings(&graph, bad_imports.into_iter().chain(findings));
    Linked::new(project, &graph, assembled, report)
}

/// The error is the result for an entry that could not be read.
fn entry_file(project: &Project, entry: usize) -> Result<FileId, Box<Linked>> {
    let edge = &project.entries[entry];
    match &edge.target {
        Target::File(id) => Ok(*id),
        Target::Failed(fault) => {
            let path = edge.missing.last().map_or("", String::as_str);
            let errors = vec![Failure::Diagnostic(Diagnostic::without_text(fault, path))];
            Err(Box::new(Linked { errors, missing: edge.missing.clone(), ..Linked::default() }))
        }
        Target::Files(_) | Target::Pending | Target::Thrown(_) => {
            unreachable!("entries are loaded first, and never by a resolver")
        }
    }
}

impl Linked {
    fn new(project: &Project, graph: &Graph<'_>, assembled: Assembled, mut report: Report) -> Self {
        let outputs = if report.errors.is_empty() { assembled.outputs } else { Vec::new() };
        if project.settings.strict {
            report.make_strict();
        }
        Self {
            entry: Some(graph.files[ENTRY].id),
            outputs,
            own_executables: assembled.own_executables,
            dependencies: graph.dependencies(),
            missing: graph.missing(),
            errors: report.errors,
            warnings: report.warnings,
            declarations: None,
        }
    }
}

/// The definitions of a project's only entry, as they are written. Its imports are not looked at.
pub fn unexpanded(project: &Project, importer: &str) -> Linked {
    let edge = &project.entries[0];
    let mut linked = Linked { missing: edge.missing.clone(), ..Linked::default() };
    match &edge.target {
        Target::File(id) => {
            let file = &project.files[*id].file;
            linked.entry = Some(*id);
            linked
                .outputs
                .extend((0..file.definitions.len() as u32).map(|index| Output::Whole { file: *id, index }));
            let errors = file.faults.iter().map(|(at, fault)| Diagnostic::new(fault, &file.place(*at), None));
            linked.errors.extend(errors.map(Failure::Diagnostic));
        }
        Target::Files(_) => {
            let cure =
                "Return undefined from your own resolver for a glob, and the default rules will expand it.";
            let fault =
                Fault::new(Code::BadImport, "resolver() gives one file, and this path is a glob.", cure);
            linked.errors.push(Failure::Diagnostic(Diagnostic::without_text(&fault, importer)))
        }
        Target::Failed(fault) => {
            linked.errors.push(Failure::Diagnostic(Diagnostic::without_text(fault, importer)))
        }
        Target::Pending | Target::Thrown(_) => {
            unreachable!("entries are loaded first, and never by a resolver")
        }
    }
    linked
}
