//! Links one entry for `check`, as far as it can be linked, and notes what its imports are used for.

use rustc_hash::FxHashSet;

use super::damage::Damage;
use super::tally::Part;
use super::unused;
use super::usage::{Unsupplied, Usage};
use crate::diagnostic::Code;
use crate::expand::assemble::{Assembled, assemble};
use crate::expand::conclude;
use crate::link::Linked;
use crate::link::finding::Finding;
use crate::link::graph::{Graph, Obstacle};
use crate::link::keep::{Kept, keep};
use crate::link::report::Report;
use crate::link::scope::Scope;
use crate::load::Project;

#[derive(Default)]
pub struct Survey<'p> {
    pub needed: FxHashSet<Part>,
    pub unsupplied: Vec<Unsupplied<'p>>,
    /// A warning for each part of the entry's own imports that it does not need itself.
    pub suspects: Vec<Finding>,
}

#[derive(Default)]
pub struct Examined {
    assembled: Assembled,
    /// If an import failed, only those that would hold whatever it brought.
    pub findings: Vec<Finding>,
}

pub fn examine(graph: &Graph<'_>, obstacles: &[Obstacle]) -> Examined {
    let Some(damage) = Damage::new(graph, obstacles) else { return Examined::default() };
    let (scope, findings) = Scope::new(graph);
    Examined::new(graph, &scope, keep(graph, &scope), &damage, findings)
}

impl Examined {
    pub fn with_survey<'p>(graph: &Graph<'p>, obstacles: &[Obstacle]) -> (Self, Survey<'p>) {
        let Some(damage) = Damage::new(graph, obstacles) else {
            // Nobody knows what a file that does not parse would have needed.
            let needed = graph.imports.indices().flat_map(|import| super::usage::parts_of(graph, import));
            return (Self::default(), Survey { needed: needed.collect(), ..Survey::default() });
        };
        let (scope, findings) = Scope::new(graph);
        let kept = keep(graph, &scope);
        let (needed, mut unsupplied) = Usage::survey(graph, &scope, &kept);
        // An import that failed may have been the one to supply these.
        unsupplied.retain(|spread| damage.is_intact(spread.site.file));
        let suspects = unused::suspects(graph, &scope, &findings, &damage, &needed);
        (Self::new(graph, &scope, kept, &damage, findings), Survey { needed, unsupplied, suspects })
    }

    fn new(
        graph: &Graph<'_>,
        scope: &Scope<'_, '_>,
        kept: Kept,
        damage: &Damage<'_, '_>,
        mut findings: Vec<Finding>,
    ) -> Self {
        // Which types are kept, and which wins, depends on every import.
        if damage.is_any() && graph.has_types {
            return Self::default();
        }
        let (assembled, found) = assemble(graph, scope, kept);
        findings.extend(found);
        if damage.is_any() {
            let is_on_broken_line = damage.broken_lines();
            findings.retain(|found| found.fault.code != Code::Undefined && !is_on_broken_line(found.site));
        }
        Self { assembled, findings }
    }

    pub fn into_linked(self, project: &Project, graph: &Graph<'_>, obstacles: Vec<Obstacle>) -> Linked {
        let mut found = Report::of_findings(graph, self.findings);
        if obstacles.is_empty() {
            return conclude(project, graph, self.assembled, found);
        }
        let mut report = Report::of_obstacles(graph, obstacles);
        report.errors.append(&mut found.errors);
        report.warnings.append(&mut found.warnings);
        conclude(project, graph, Assembled::default(), report)
    }
}
