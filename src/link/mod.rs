//! From a loaded project and one entry to the definitions of its expansion.
//! Nothing here recurses over files, spreads or types: those graphs are as deep as users make them.

mod conflicts;
mod documents;
mod draft;
mod graph;
mod lint;
pub mod merge;
mod order;
mod output;
mod report;
mod schema;
mod scope;
mod spreads;
pub mod type_defs;
mod unknown;

pub use draft::Draft;
pub use output::Output;
pub use report::Failure;

use crate::diagnostic::Diagnostic;
use crate::graph::{ModuleId, Project, Target};
use crate::parallel;
use documents::Executables;
use graph::Graph;
use report::Report;
use schema::Assembly;
use scope::Scope;

#[derive(Default)]
pub struct Linked {
    pub entry: Option<ModuleId>,
    /// Empty if there is an error.
    pub outputs: Vec<Output>,
    /// How many of the leading operations and fragments are written in the entry.
    pub own_executables: u32,
    pub dependencies: Vec<ModuleId>,
    /// Where a new or changed file would change the result.
    pub missing: Vec<String>,
    pub errors: Vec<Failure>,
    pub warnings: Vec<Diagnostic>,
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
    let module = match &edge.target {
        Target::Module(module) => *module,
        Target::Failed(fault) => {
            let path = edge.missing.last().map_or("", String::as_str);
            let errors = vec![Failure::Diagnostic(Diagnostic::without_text(fault, path))];
            return Linked { errors, missing: edge.missing.clone(), ..Linked::default() };
        }
        Target::Pending | Target::Thrown(_) => {
            unreachable!("entries are loaded first, and never by a resolver")
        }
    };
    let (graph, obstacles) = Graph::new(project, module);
    let mut report = Report::new(&graph, project.settings.strict);
    obstacles.into_iter().for_each(|obstacle| report.obstacle(obstacle));
    let (outputs, own_executables) =
        if report.has_errors() { (Vec::new(), 0) } else { assemble(&graph, &mut report) };
    let outputs = if report.has_errors() { Vec::new() } else { outputs };
    let (errors, warnings) = report.finish();
    let (dependencies, missing) = (graph.dependencies(), graph.missing(project));
    Linked { entry: Some(module), outputs, own_executables, dependencies, missing, errors, warnings }
}

/// The definitions of a project's only entry, as they are written. Its imports are not looked at.
pub fn unexpanded(project: &Project, importer: &str) -> Linked {
    let edge = &project.entries[0];
    let mut linked = Linked { missing: edge.missing.clone(), ..Linked::default() };
    match &edge.target {
        Target::Module(module) => {
            let file = &project.modules[*module as usize].file;
            linked.entry = Some(*module);
            linked.outputs.extend(
                (0..file.definitions.len() as u32).map(|index| Output::Whole { module: *module, index }),
            );
            let errors = file.faults.iter().map(|(at, fault)| Diagnostic::new(fault, &file.place(*at), None));
            linked.errors.extend(errors.map(Failure::Diagnostic));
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

fn assemble(graph: &Graph<'_>, report: &mut Report<'_>) -> (Vec<Output>, u32) {
    let scope = Scope::new(graph, report);
    let mut kept = documents::keep(graph, &scope);
    let schema = graph.has_types.then(|| Assembly::new(graph, &scope));
    for def in schema.iter().flat_map(Assembly::placed_by_imports) {
        kept[def] = true;
    }
    let sequence = order::arrange(graph, &scope, &kept);
    let executables = Executables::new(graph, &scope, &sequence, report);
    unknown::report(graph, &scope, &executables.unmet, report);
    let outputs = match schema {
        Some(schema) => schema.finish(&sequence, |def| executables.output(def), report),
        None => sequence.iter().filter_map(|def| executables.output(*def)).collect(),
    };
    (outputs, executables.own_count())
}
