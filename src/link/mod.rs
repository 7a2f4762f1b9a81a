//! From a loaded project and one entry to the definitions of its expansion.
//! Nothing here recurses over files, spreads or types: those graphs are as deep as users make them.

mod conflicts;
mod documents;
mod draft;
mod finding;
mod graph;
mod import_path;
mod lint;
pub mod merge;
mod order;
mod output;
mod report;
mod schema;
mod scope;
mod spreads;
mod suggest;
pub mod type_defs;
mod unknown;

pub use draft::Draft;
pub use output::Output;
pub use report::Failure;
pub use suggest::nearest;

use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::graph::{FileId, Project, Target};
use crate::parallel;
use documents::Executables;
use finding::Finding;
use graph::Graph;
use report::Report;
use schema::Assembly;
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

pub fn link_all(project: &Project) -> Vec<Linked> {
    const ENTRIES_PER_THREAD: usize = 128;
    let entries = Vec::from_iter(0..project.entries.len());
    let mut linked = parallel::map(&entries, ENTRIES_PER_THREAD, |entry| link(project, *entry));
    if project.settings.lint {
        lint::add_findings(project, &mut linked);
    }
    linked
}

pub fn link(project: &Project, entry: usize) -> Linked {
    let edge = &project.entries[entry];
    let id = match &edge.target {
        Target::File(id) => *id,
        Target::Failed(fault) => {
            let path = edge.missing.last().map_or("", String::as_str);
            let errors = vec![Failure::Diagnostic(Diagnostic::without_text(fault, path))];
            return Linked { errors, missing: edge.missing.clone(), ..Linked::default() };
        }
        Target::Files(_) | Target::Pending | Target::Thrown(_) => {
            unreachable!("entries are loaded first, and never by a resolver")
        }
    };
    let (graph, obstacles) = Graph::new(project, id);
    let (assembled, mut report) = if obstacles.is_empty() {
        let (assembled, findings) = assemble(&graph);
        (assembled, Report::of_findings(&graph, findings))
    } else {
        (Assembled::default(), Report::of_obstacles(&graph, obstacles))
    };
    let Assembled { outputs, own_executables } = assembled;
    let outputs = if report.errors.is_empty() { outputs } else { Vec::new() };
    if project.settings.strict {
        report.make_strict();
    }
    let Report { errors, warnings } = report;
    let (dependencies, missing) = (graph.dependencies(), graph.missing(project));
    Linked {
        entry: Some(project.files[id].original),
        outputs,
        own_executables,
        dependencies,
        missing,
        errors,
        warnings,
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

#[derive(Default)]
struct Assembled {
    outputs: Vec<Output>,
    own_executables: u32,
}

fn assemble(graph: &Graph<'_>) -> (Assembled, Vec<Finding>) {
    let (scope, mut findings) = Scope::new(graph);
    let mut kept = documents::keep(graph, &scope);
    let schema = graph.has_types.then(|| Assembly::new(graph, &scope));
    for def in schema.iter().flat_map(Assembly::placed_by_imports) {
        kept[def] = true;
    }
    let sequence = order::arrange(graph, &scope, &kept);
    let (executables, found) = Executables::new(graph, &scope, &sequence);
    findings.extend(found);
    findings.extend(unknown::findings(graph, &scope, &executables.unmet));
    let (outputs, found) = match schema {
        Some(schema) => schema.finish(&sequence, |def| executables.output(def)),
        None => (sequence.iter().filter_map(|def| executables.output(*def)).collect(), Vec::new()),
    };
    findings.extend(found);
    (Assembled { outputs, own_executables: executables.own_count() }, findings)
}
