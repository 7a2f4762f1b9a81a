//! The errors and warnings of `check`: the linker's, and one for each import that is missing or unused.

use rustc_hash::FxHashMap;

use super::plan::{Additions, Changes, Move, Planner, Removals, Terms};
use super::survey::{Borrowed, Part, Study, Surveyed, Tally, survey_all};
use crate::diagnostic::{Code, Diagnostic, Fault};
use crate::expand::assemble::Assembled;
use crate::expand::{ENTRIES_PER_THREAD, conclude, entry_file};
use crate::link::finding::{Among, Finding};
use crate::link::graph::{ENTRY, Graph, Obstacle, Space};
use crate::link::report::Report;
use crate::link::{Failure, Linked};
use crate::load::{FileId, Project};
use crate::parallel;

/// What is known of an entry before the others have been seen.
struct Preliminary {
    /// `None` if it has an undefined spread, whose cure depends on the others.
    linked: Option<Linked>,
    /// The parts of the entry's own imports that it does not need itself, each with its warning.
    suspects: Vec<(Part, Diagnostic)>,
}

/// Links every entry, and adds the lints. Only an entry whose messages depend on the others is linked again.
pub fn check_all(project: &Project, terms: &Terms) -> Vec<Linked> {
    let (results, tally) = survey_all(project, &|_| false, |surveyed| preliminary(project, surveyed));
    let planner = Planner::new(project, terms);
    let (additions, removals) = (planner.additions(&tally), planner.removals(&tally, false));
    let moves = cures_for_moves(project, &planner.moves());
    let results = Vec::from_iter(results.into_iter().enumerate());
    parallel::map_owned(results, ENTRIES_PER_THREAD, |(entry, result)| {
        let Preliminary { linked, suspects } = match result {
            Ok(preliminary) => preliminary,
            Err(failed) => return *failed,
        };
        let borrowed = tally.borrowed_in(entry);
        let (mut linked, missing) = match (linked, entry_file(project, entry)) {
            (Some(linked), _) if borrowed.is_empty() => (linked, Vec::new()),
            (_, Ok(file)) => link_with_cures(project, file, borrowed, &tally, &additions),
            (_, Err(failed)) => return *failed,
        };
        let unused = suspects.into_iter().filter_map(|suspect| unused_import(suspect, &tally, &removals));
        linked.warnings.extend(unused.chain(missing));
        for error in &mut linked.errors {
            if let Failure::Diagnostic(error) = error
                && let Some(cure) = moves.get(&(error.file.clone(), error.line, error.column))
            {
                error.cure.clone_from(cure);
            }
        }
        linked
    })
}

/// By the file, the line and the column of the import.
fn cures_for_moves(project: &Project, moves: &Changes<'_>) -> FxHashMap<(String, u32, u32), String> {
    let all = moves.by_file().flat_map(|(file, _)| moves.moves(file).map(move |it| (file, it)));
    let cure = |(file, it): (FileId, &Move)| {
        let place = project.files[file].file.place(it.at);
        let cure = format!("It seems to have moved. Write \"{}\", as --fix does.", it.path);
        ((place.file.to_owned(), place.line, place.column), cure)
    };
    all.map(cure).collect()
}

fn preliminary(project: &Project, surveyed: Surveyed<'_, '_>) -> Preliminary {
    let Surveyed { graph, obstacles, study, suspects } = surveyed;
    let parts = Vec::from_iter(suspects.iter().map(|suspect| (graph.files[ENTRY].id, suspect.site.at)));
    let suspects = parts.into_iter().zip(Report::of_findings(graph, suspects).warnings).collect();
    let (assembled, findings) = study.map(Study::assemble).unwrap_or_default();
    let is_final = findings.iter().all(|finding| undefined_fragment(finding).is_none());
    Preliminary { linked: is_final.then(|| finish(project, graph, obstacles, assembled, findings)), suspects }
}

fn finish(
    project: &Project,
    graph: &Graph<'_>,
    obstacles: Vec<Obstacle>,
    assembled: Assembled,
    findings: Vec<Finding>,
) -> Linked {
    let assembled = if obstacles.is_empty() { assembled } else { Assembled::default() };
    let (mut report, found) = (Report::of_obstacles(graph, obstacles), Report::of_findings(graph, findings));
    report.errors.extend(found.errors);
    report.warnings.extend(found.warnings);
    conclude(project, graph, assembled, report)
}

/// The entry with the plan's cure for each undefined spread, and a warning for each borrowed one.
fn link_with_cures(
    project: &Project,
    entry: FileId,
    borrowed: &[Borrowed<'_>],
    tally: &Tally<'_>,
    additions: &Additions<'_>,
) -> (Linked, Vec<Diagnostic>) {
    let (graph, obstacles) = Graph::new(project, entry);
    let (assembled, mut findings) = Study::new(&graph, &obstacles).map(Study::assemble).unwrap_or_default();
    let has_operations = graph.defs_of(ENTRY).iter().any(|def| def.space == Space::Operation);
    findings.retain_mut(|finding| {
        let Some(name) = undefined_fragment(finding) else { return true };
        let file = graph.files[finding.site.file].id;
        if let Some(cure) = additions.cure(file, name) {
            (finding.fault.cure, finding.misspelt) = (cure.to_owned(), None);
        }
        // Fragments are not sent on their own, so for them MISSING_IMPORT says all there is to say.
        has_operations || !tally.is_borrowed(file, finding.site.at)
    });
    let missing = borrowed.iter().map(|&Borrowed { site, name }| {
        let what = format!(
            "This file does not import \"{name}\". The spread works only because another import happens to load it."
        );
        let cure = additions.cure(graph.files[site.file].id, name).unwrap_or_default();
        Finding::warning(site, Fault::new(Code::MissingImport, what, cure))
    });
    let missing = Report::of_findings(&graph, missing).warnings;
    (finish(project, &graph, obstacles, assembled, findings), missing)
}

fn unused_import(
    (part, mut warning): (Part, Diagnostic),
    tally: &Tally<'_>,
    removals: &Removals<'_>,
) -> Option<Diagnostic> {
    if let Some(doubt) = removals.doubt_about(part) {
        warning.cure = doubt.to_owned();
    }
    (tally.unused.contains(&part) && !removals.is_harmful(part)).then_some(warning)
}

/// The name in a spread that no loaded file supplies, if that is what was found.
fn undefined_fragment(finding: &Finding) -> Option<&str> {
    match &finding.misspelt {
        Some((name, Among::Fragments)) => Some(name),
        _ => None,
    }
}
