//! Collects an expansion's errors and warnings, each with the imports that led to it.

use std::fmt::Write;

use serde::Serialize;

use super::graph::{ENTRY, Graph, Obstacle, Site};
use crate::diagnostic::{Diagnostic, Fault, printable};

#[derive(Debug, Serialize)]
#[serde(untagged)]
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

pub struct Report<'g> {
    graph: &'g Graph<'g>,
    is_strict: bool,
    errors: Vec<Failure>,
    warnings: Vec<Diagnostic>,
    suggestions_left: usize,
}

impl<'g> Report<'g> {
    pub fn new(graph: &'g Graph<'g>, is_strict: bool) -> Self {
        Self { graph, is_strict, errors: Vec::new(), warnings: Vec::new(), suggestions_left: SUGGESTIONS }
    }

    pub fn has_errors(&self) -> bool {
        !self.errors.is_empty()
    }

    pub fn obstacle(&mut self, obstacle: Obstacle) {
        match obstacle {
            Obstacle::Fault(site, fault) => self.error(site, &fault, None),
            Obstacle::NeedsTrees => self.errors.push(Failure::NeedsTrees),
            Obstacle::Thrown(index) => self.errors.push(Failure::Thrown(index)),
        }
    }

    pub fn error(&mut self, site: Site, fault: &Fault, other: Option<Site>) {
        let chain_limit = if self.errors.is_empty() { usize::MAX } else { KEPT_IMPORTS };
        self.errors.push(Failure::Diagnostic(self.diagnose(site, fault, other, chain_limit)));
    }

    pub fn warning(&mut self, site: Site, fault: &Fault, other: Option<Site>) {
        self.warnings.push(self.diagnose(site, fault, other, KEPT_IMPORTS));
    }

    /// `Did you mean "…"? ` for the nearest of `names`, or nothing if none is near.
    pub fn suggest<'n>(&mut self, wanted: &str, names: impl Iterator<Item = &'n str>) -> String {
        const LONGEST_NAME: usize = 200;
        if self.suggestions_left == 0 || wanted.len() > LONGEST_NAME {
            return String::new();
        }
        self.suggestions_left -= 1;
        let (lowered, reach) = (wanted.to_lowercase(), wanted.len().div_ceil(3));
        let near = names
            .filter(|name| *name != wanted && !name.is_empty() && name.len().abs_diff(wanted.len()) <= reach);
        let scored = near.map(|name| (strsim::osa_distance(&lowered, &name.to_lowercase()), name));
        let best = scored.filter(|(distance, _)| *distance <= reach).min_by_key(|(distance, _)| *distance);
        best.map_or_else(String::new, |(_, name)| format!("Did you mean \"{name}\"? "))
    }

    pub fn finish(mut self) -> (Vec<Failure>, Vec<Diagnostic>) {
        if self.is_strict {
            self.errors.extend(self.warnings.drain(..).map(Failure::Diagnostic));
        }
        (self.errors, self.warnings)
    }

    fn diagnose(&self, site: Site, fault: &Fault, other: Option<Site>, chain_limit: usize) -> Diagnostic {
        let units = &self.graph.units;
        let place = |site: Site| units[site.unit].file.place(site.at);
        let mut diagnostic = Diagnostic::new(fault, &place(site), other.map(place).as_ref());

        let importers =
            std::iter::successors(units[site.unit].parent, |importer| units[importer.unit].parent);
        let mut last_shown = site.unit;
        for (depth, importer) in importers.take(chain_limit).enumerate() {
            diagnostic.import_chain.push(units[importer.unit].file.name().to_owned());
            if depth < SHOWN_IMPORTS {
                let importing = place(importer);
                diagnostic.message.push_str("\n  imported from ");
                diagnostic.message.extend(printable(importing.file));
                _ = write!(diagnostic.message, ":{}", importing.line);
                last_shown = importer.unit;
            }
        }
        let entry = units[ENTRY].file.name();
        if last_shown != ENTRY {
            diagnostic.message.push_str("\n  and so on, up to ");
            diagnostic.message.extend(printable(entry));
            if diagnostic.import_chain.last().is_some_and(|outermost| outermost != entry) {
                diagnostic.import_chain.push(entry.to_owned());
            }
        }
        diagnostic.import_chain.reverse();
        diagnostic
    }
}
