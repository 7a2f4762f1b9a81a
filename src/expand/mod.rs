//! From a loaded project and one entry to the definitions of its expansion.

pub mod assemble;
#[cfg(test)]
pub mod tests;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::link::graph::{ENTRY, Graph};
use crate::link::keep::keep;
use crate::link::report::Report;
use crate::link::scope::Scope;
use crate::link::{Failure, Linked, Output};
use crate::load::{FileId, Project, Target};
use crate::parallel;
use assemble::{Assembled, assemble};

/// Linking this many entries is worth a thread.
pub const ENTRIES_PER_THREAD: usize = 128;

pub fn link_all(project: &Project) -> Vec<Linked> {
    let entries = Vec::from_iter(0..project.entries.len());
    parallel::map(&entries, ENTRIES_PER_THREAD, |entry| link(project, *entry))
}

pub fn link(project: &Project, entry: usize) -> Linked {
    let (graph, obstacles) = match entry_file(project, entry) {
        Ok(file) => Graph::new(project, file),
        Err(failed) => return *failed,
    };
    if !obstacles.is_empty() {
        return conclude(project, &graph, Assembled::default(), Report::of_obstacles(&graph, obstacles));
    }
    let (scope, bad_imports) = Scope::new(&graph);
    let (assembled, findings) = assemble(&graph, &scope, keep(&graph, &scope));
    let report = Report::of_findings(&graph, bad_imports.into_iter().chain(findings));
    conclude(project, &graph, assembled, report)
}

/// The error is the result for an entry that could not be read.
pub fn entry_file(project: &Project, entry: usize) -> Result<FileId, Box<Linked>> {
    let edge = &project.entries[entry];
    match &edge.target {
        Target::File(id) => Ok(*id),
        Target::Failed(fault) => {
            let path = edge.missing.last().map_or("", String::as_str);
            let errors = vec![Failure::Diagnostic(Diagnostic::without_text(fault, path))];
            Err(Box::new(Linked { errors, missing: edge.missing.clone(), ..Linked::default() }))
        }
        Target::Files(..) | Target::Pending | Target::Thrown(_) => {
            unreachable!("entries are loaded first, and never by a resolver")
        }
    }
}

/// An entry with an error keeps no definitions.
pub fn conclude(project: &Project, graph: &Graph<'_>, assembled: Assembled, mut report: Report) -> Linked {
    let outputs = if report.errors.is_empty() { assembled.outputs } else { Vec::new() };
    report.warnings.extend(graph.path_warnings());
    if project.settings.strict {
        report.make_strict();
    }
    Linked {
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
        Target::Files(..) => {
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
