//! Turns findings into the errors and warnings that users read, each with the imports that led to it.

use serde::Serialize;

use super::finding::Finding;
use super::graph::{ENTRY, Graph, Obstacle, Site};
use super::suggest::suggest;
use crate::diagnostic::Diagnostic;

#[derive(Debug, Serialize)]
#[serde(untagged)]
#[allow(clippy::large_enum_variant, reason = "nearly every failure is a diagnostic")]
pub enum Failure {
    Diagnostic(Diagnostic),
    /// What a resolver threw, by the number that JavaScript gave it.
    Thrown(u32),
    /// Outlines of the caller's documents were not enough.
    NeedsTrees,
}

/// The imports that a message shows, besides the entry's.
const SHOWN_IMPORTS: usize = 8;

/// Only the first error has its whole chain. Thousands of warnings down a long chain would otherwise
/// take quadratic space.
const KEPT_IMPORTS: usize = 64;

/// Each search for a near name reads every name, so only the first few faults get one.
const SUGGESTIONS: usize = 32;

#[derive(Default)]
pub struct Report {
    pub errors: Vec<Failure>,
    pub warnings: Vec<Diagnostic>,
}

impl Report {
    pub fn of_obstacles(graph: &Graph<'_>, obstacles: Vec<Obstacle>) -> Self {
        let failure = |(index, obstacle)| match obstacle {
            Obstacle::Fault(site, fault) => {
                Failure::Diagnostic(diagnose(graph, &Finding::error(site, fault), index == 0))
            }
            Obstacle::Thrown(index) => Failure::Thrown(index),
            Obstacle::NeedsTrees => Failure::NeedsTrees,
        };
        Self { errors: obstacles.into_iter().enumerate().map(failure).collect(), warnings: Vec::new() }
    }

    pub fn of_findings(graph: &Graph<'_>, findings: impl IntoIterator<Item = Finding>) -> Self {
        let mut report = Self::default();
        let mut searches = 0..SUGGESTIONS;
        for mut finding in findings {
            if let Some((name, among)) = &finding.misspelt
                && searches.next().is_some()
                && let Some(near) = suggest(graph, name, *among)
            {
                finding.fault.cure.insert_str(0, &format!("Did you mean \"{near}\"? "));
            }
            if finding.is_error() {
                report.errors.push(Failure::Diagnostic(diagnose(graph, &finding, report.errors.is_empty())));
            } else {
                report.warnings.push(diagnose(graph, &finding, false));
            }
        }
        report
    }

    /// With `strict`, every warning is an error too, after those that are errors anyway.
    pub fn make_strict(&mut self) {
        self.errors.extend(self.warnings.drain(..).map(Failure::Diagnostic));
    }
}

fn diagnose(graph: &Graph<'_>, finding: &Finding, has_whole_chain: bool) -> Diagnostic {
    let (files, site) = (&graph.files, finding.site);
    let place = |site: Site| files[site.file].parsed.place(site.at);
    let mut diagnostic = Diagnostic::new(&finding.fault, &place(site), None);
    diagnostic.related.extend(finding.related.iter().map(|(site, summary)| place(*site).describe(summary)));

    let importers = std::iter::successors(files[site.file].parent, |importer| files[importer.file].parent);
    let mut outermost = site.file;
    for (depth, importer) in
        importers.take(if has_whole_chain { usize::MAX } else { KEPT_IMPORTS }).enumerate()
    {
        diagnostic.import_chain.push(files[importer.file].parsed.name().to_owned());
        diagnostic.import_lines.extend((depth < SHOWN_IMPORTS).then(|| place(importer).line));
        outermost = importer.file;
    }
    diagnostic.import_chain.extend((outermost != ENTRY).then(|| files[ENTRY].parsed.name().to_owned()));
    diagnostic.import_chain.reverse();
    diagnostic
}
