//! What `gql-import check` reports beyond linking: imports that nothing needs, and spreads whose file does not
//! import their fragment.
//!
//! One entry can excuse an import of another's, and define the fragment that another lacks. So every entry is
//! first linked and surveyed, and the surveys are added up in a `Tally`. Only an entry whose messages depend on the
//! others is then linked again.

mod carriers;
mod damage;
mod missing;
mod survey;
mod tally;
mod unused;
mod usage;

use std::sync::{Mutex, PoisonError};

use super::fix::Plan;
use crate::diagnostic::Diagnostic;
use crate::expand::{ENTRIES_PER_THREAD, entry_file};
use crate::link::Linked;
use crate::link::finding::{Among, Finding};
use crate::link::graph::{ENTRY, Graph};
use crate::link::report::Report;
use crate::load::{FileId, Project};
use crate::parallel;
use survey::{Examined, examine};
pub use tally::{Part, Tally};

/// Links every entry, and adds the lints. They are warnings, even with `strict`.
pub fn check_all(project: &Project) -> Vec<Linked> {
    let (sketches, tally) = survey_all(project);
    let plan = Plan::new(project, &tally);
    let sketches = Vec::from_iter(sketches.into_iter().enumerate());
    parallel::map_owned(sketches, ENTRIES_PER_THREAD, |(entry, sketch)| {
        let borrowed = tally.borrowed_in(entry);
        let (mut linked, missing) = match entry_file(project, entry) {
            Ok(file) if sketch.has_undefined || !borrowed.is_empty() => {
                let (graph, obstacles) = Graph::new(project, file);
                let mut examined = examine(&graph, &obstacles);
                missing::advise(&graph, &mut examined.findings, &tally, &plan);
                let missing = borrowed.iter().map(|spread| missing::finding(&graph, spread));
                (
                    examined.into_linked(project, &graph, obstacles),
                    Report::of_findings(&graph, missing).warnings,
                )
            }
            _ => (sketch.linked, Vec::new()),
        };
        let unused = sketch.suspects.into_iter().filter(|(part, _)| !tally.is_needed(*part));
        linked.warnings.extend(unused.map(|(_, warning)| warning).chain(missing));
        linked
    })
}

/// What is known of an entry before the others have been seen.
#[derive(Default)]
pub struct Sketch {
    /// Empty if `has_undefined`.
    linked: Linked,
    has_undefined: bool,
    /// The parts of the entry's own imports that it does not need itself, each with its warning.
    pub suspects: Vec<(Part, Diagnostic)>,
}

pub fn survey_all(project: &Project) -> (Vec<Sketch>, Tally<'_>) {
    let tally = Mutex::new(Tally::default());
    let entries = Vec::from_iter(0..project.entries.len());
    let sketches = parallel::map(&entries, ENTRIES_PER_THREAD, |&entry| match entry_file(project, entry) {
        Ok(file) => sketch(project, entry, file, &tally),
        Err(failed) => Sketch { linked: *failed, ..Sketch::default() },
    });
    (sketches, tally.into_inner().unwrap_or_else(PoisonError::into_inner).finish())
}

fn sketch<'p>(project: &'p Project, entry: usize, file: FileId, tally: &Mutex<Tally<'p>>) -> Sketch {
    let (graph, obstacles) = Graph::new(project, file);
    let (examined, survey) = Examined::with_survey(&graph, &obstacles);
    tally.lock().unwrap_or_else(PoisonError::into_inner).add(entry, &graph, &survey);

    let parts =
        Vec::from_iter(survey.suspects.iter().map(|suspect| (graph.files[ENTRY].id, suspect.site.at)));
    let suspects = parts.into_iter().zip(Report::of_findings(&graph, survey.suspects).warnings).collect();
    let has_undefined = examined.findings.iter().any(|finding| undefined_fragment(finding).is_some());
    let linked =
        if has_undefined { Linked::default() } else { examined.into_linked(project, &graph, obstacles) };
    Sketch { linked, has_undefined, suspects }
}

/// The name in a spread that no loaded file supplies, if that is what was found.
fn undefined_fragment(finding: &Finding) -> Option<&str> {
    match &finding.misspelt {
        Some((name, Among::Fragments)) => Some(name),
        _ => None,
    }
}
