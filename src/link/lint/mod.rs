//! What `gql-import check` reports beyond linking: imports that nothing needs, and spreads that lean on another
//! file's import. One entry's expansion can excuse a line of another's, so this looks at all entries together.

mod missing;
mod unused;
mod usage;

use rustc_hash::FxHashSet;

use super::graph::{ENTRY, Graph, Obstacle, Space};
use super::report::{Failure, Report};
use super::scope::Scope;
use super::{Linked, assemble};
use crate::diagnostic::{Code, Diagnostic};
use crate::graph::{FileId, Project};
use crate::parallel;
use usage::{Part, Usage};

/// What one entry's expansion shows.
#[derive(Default)]
struct Survey {
    needed: FxHashSet<Part>,
    /// The parts of the entry's own imports that it does not need itself.
    suspects: Vec<(Part, Diagnostic)>,
    missing: Vec<Diagnostic>,
    /// What linking would have found, had an import not failed first.
    hidden_errors: Vec<Failure>,
    hidden_warnings: Vec<Diagnostic>,
    has_operations: bool,
}

/// Adds the findings to `linked`, which holds the project's entries in order. They are warnings, even if `strict`.
pub fn add_findings(project: &Project, linked: &mut [Linked]) {
    const ENTRIES_PER_THREAD: usize = 128;
    let files = Vec::from_iter(linked.iter().map(|linked| linked.entry));
    let surveys = parallel::map(&files, ENTRIES_PER_THREAD, |entry| {
        entry.map(|entry| survey(project, entry)).unwrap_or_default()
    });
    let needed: FxHashSet<Part> = surveys.iter().flat_map(|survey| &survey.needed).copied().collect();
    let place = |found: &Diagnostic| (found.file.clone(), found.line, found.column);
    let supplied: FxHashSet<_> = surveys.iter().flat_map(|survey| &survey.missing).map(place).collect();

    for (linked, survey) in linked.iter_mut().zip(surveys) {
        // Fragments are not sent on their own, so for them MISSING_IMPORT says the same and has the cure.
        if !survey.has_operations {
            linked
                .warnings
                .retain(|found| found.code != Code::Undefined || !supplied.contains(&place(found)));
        }
        let unused = survey.suspects.into_iter().filter(|(part, _)| !needed.contains(part));
        linked.warnings.extend(unused.map(|(_, found)| found));
        linked.warnings.extend(survey.missing.into_iter().chain(survey.hidden_warnings));
        linked.errors.extend(survey.hidden_errors);
    }
}

fn survey(project: &Project, entry: FileId) -> Survey {
    let (graph, obstacles) = Graph::new(project, entry);
    let own = graph.defs_of(ENTRY);
    let has_operations = own.iter().any(|def| def.space == Space::Operation);
    let is_failed_import =
        |obstacle: &Obstacle| matches!(obstacle, Obstacle::Fault(_, fault) if fault.code != Code::Limit);
    if graph.files.iter().any(|file| !file.parsed.faults.is_empty())
        || !obstacles.iter().all(is_failed_import)
    {
        // Nobody knows what a file that does not parse would have needed.
        return Survey { needed: usage::all_parts(&graph).collect(), has_operations, ..Survey::default() };
    }

    let (mut scope, _) = Scope::new(&graph);
    let mut usage = Usage::new(&graph, &scope, &obstacles);
    let borrowed = usage.follow_spreads(&mut scope);
    // An import that failed may have been the one to supply these.
    let borrowed = borrowed.into_iter().filter(|spread| usage.is_intact(spread.site.file));
    let missing = missing::report(&graph, &scope, borrowed);
    let suspects = unused::suspects(&graph, &scope, &usage);
    let mut survey = Survey { suspects, missing, has_operations, ..Survey::default() };
    if !obstacles.is_empty() && !graph.has_types {
        find_hidden(&graph, &usage, &mut survey);
    }
    Survey { needed: usage.needed, ..survey }
}

/// Links what did load, and keeps the faults that the rest could not mend.
fn find_hidden(graph: &Graph<'_>, usage: &Usage<'_, '_>, survey: &mut Survey) {
    let broken = graph.imports.indices().filter(|import| !usage.is_import_intact(*import)).map(|import| {
        let import = &graph.imports[import];
        let place = graph.files[import.importer].parsed.place(import.written.at);
        (place.file, place.line)
    });
    let broken: FxHashSet<_> = broken.collect();
    let is_certain = |found: &Diagnostic| {
        found.code != Code::Undefined && !broken.contains(&(found.file.as_str(), found.line))
    };
    let Report { mut errors, mut warnings } = Report::of_findings(graph, assemble(graph).1);
    errors.retain(|failure| matches!(failure, Failure::Diagnostic(found) if is_certain(found)));
    warnings.retain(is_certain);
    (survey.hidden_errors, survey.hidden_warnings) = (errors, warnings);
}
