//! One entry, linked as far as it can be.

use rustc_hash::FxHashSet;

use super::failed::FailedImports;
use super::tally::Part;
use super::usage::{Unsupplied, Usage, parts_of};
use super::{Leaving, unused};
use crate::diagnostic::Code;
use crate::expand::assemble::{Assembled, assemble};
use crate::link::finding::Finding;
use crate::link::graph::{Graph, Obstacle};
use crate::link::keep::{Kept, keep};
use crate::link::scope::Scope;

/// What one entry's imports are used for.
#[derive(Default)]
pub struct Survey<'p> {
    pub needed: FxHashSet<Part>,
    pub unsupplied: Vec<Unsupplied<'p>>,
    pub suspects: Vec<Finding>,
}

impl Survey<'_> {
    /// Nobody knows what a file that does not parse would have needed.
    pub fn of_broken(graph: &Graph<'_>) -> Self {
        let needed = graph.imports.indices().flat_map(|import| parts_of(graph, import));
        Self { needed: needed.collect(), ..Self::default() }
    }
}

pub struct Study<'g, 'p> {
    graph: &'g Graph<'p>,
    failed: FailedImports<'g, 'p>,
    scope: Scope<'g, 'p>,
    kept: Kept,
    bad_imports: Vec<Finding>,
}

impl<'g, 'p> Study<'g, 'p> {
    /// `None` if something worse than a failed import is in the way, such as a file that does not parse.
    pub fn new(graph: &'g Graph<'p>, obstacles: &[Obstacle]) -> Option<Self> {
        let failed = FailedImports::new(graph, obstacles)?;
        let (scope, bad_imports) = Scope::new(graph);
        Some(Self { graph, failed, kept: keep(graph, &scope), scope, bad_imports })
    }

    pub(super) fn survey(&self, leaving: Leaving<'_>) -> Survey<'p> {
        let Self { graph, failed, scope, kept, bad_imports } = self;
        let (needed, mut unsupplied) = Usage::survey(graph, scope, kept, leaving);
        // An import that failed may have been the one to supply these.
        unsupplied.retain(|spread| failed.is_intact(spread.site.file));
        let suspects = unused::suspects(graph, scope, bad_imports, failed, &needed);
        Survey { needed, unsupplied, suspects }
    }

    /// If an import failed, the findings are only those that would hold whatever it brought.
    pub fn assemble(self) -> (Assembled, Vec<Finding>) {
        let Self { graph, failed, scope, kept, bad_imports: mut findings } = self;
        // Which types are kept, and which wins, depends on every import.
        if failed.is_any() && graph.has_types {
            return Default::default();
        }
        let (assembled, found) = assemble(graph, &scope, kept);
        findings.extend(found);
        if failed.is_any() {
            let is_on_broken_line = failed.broken_lines();
            findings.retain(|found| found.fault.code != Code::Undefined && !is_on_broken_line(found.site));
        }
        (assembled, findings)
    }
}
