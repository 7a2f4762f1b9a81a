//! One entry, linked before and after some changes, and whether they made it worse.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::Code;
use crate::expand::assemble::{Assembled, assemble};
use crate::link::finding::Finding;
use crate::link::graph::{Graph, Obstacle, Site};
use crate::link::keep::keep;
use crate::link::scope::Scope;
use crate::load::{FileId, GlobIndex, Overlay, Project};
use crate::syntax::{Kind, Node};

/// What an entry may gain from a change.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Tolerance {
    None,
    /// Those that are no conflict: an import brings the warnings of its target along.
    Warnings,
    /// For a change that mends the entry, and so rightly changes what it means.
    AllButErrors,
}

pub struct Trial<'p> {
    pub graph: Graph<'p>,
    assembled: Assembled,
    findings: Vec<Finding>,
}

impl<'p> Trial<'p> {
    /// An entry that does not load today must be no worse once it does, so what did load is linked.
    pub fn new(
        project: &'p Project,
        entry: FileId,
        overlay: Option<&'p Overlay>,
        globs: Option<&'p GlobIndex>,
    ) -> Self {
        let (graph, obstacles) = Graph::with_overlay(project, entry, overlay, globs);
        let mut findings = Vec::from_iter(obstacles.into_iter().filter_map(|obstacle| match obstacle {
            Obstacle::Fault(site, fault) => Some(Finding::error(site, fault)),
            Obstacle::Thrown(_) | Obstacle::NeedsTrees => None,
        }));
        if graph.imports_first.len() < graph.files.len() {
            // The limit on files has cut the graph short.
            return Self { graph, assembled: Assembled::default(), findings };
        }
        let (scope, bad_imports) = Scope::new(&graph);
        let (assembled, found) = assemble(&graph, &scope, keep(&graph, &scope));
        findings.extend(bad_imports.into_iter().chain(found));
        Self { graph, assembled, findings }
    }

    /// How `after` is worse than this, as the end of a sentence.
    pub fn harm(&self, after: &Trial<'_>, tolerance: Tolerance) -> Option<String> {
        let entry = self.graph.files.first()?.parsed.name();
        if let Some(Finding { fault, .. }) = self.new_finding(after, tolerance) {
            let noun = if fault.code == Code::Conflict { "a clash" } else { "a new problem" };
            return Some(format!("bring {noun} to {entry}. {}", fault.what));
        }
        if tolerance == Tolerance::AllButErrors {
            return None;
        }
        let ([types, executables], [new_types, new_executables]) = (self.definitions(), after.definitions());
        if types.len() != new_types.len() || !types.iter().zip(new_types).all(|(old, new)| old.same_as(new)) {
            return Some(format!("change the schema of {entry}."));
        }
        let own = self.assembled.own_executables as usize;
        (own != after.assembled.own_executables as usize
            || !means_the_same(&executables, &new_executables, own))
        .then(|| format!("change the operations of {entry}, or their fragments."))
    }

    fn new_finding<'a>(&self, after: &'a Trial<'_>, tolerance: Tolerance) -> Option<&'a Finding> {
        // Offsets move with each edit, and an order of imports decides which of two rivals is blamed.
        let identity = |trial: &Trial<'_>, finding: &Finding, site: Site| {
            let mut names = finding.fault.names.clone();
            names.sort_unstable();
            let place =
                names.is_empty().then(|| (trial.graph.files[site.file].id, finding.fault.what.clone()));
            (finding.is_error(), finding.fault.code, place, names)
        };
        let known = FxHashSet::from_iter(self.findings.iter().flat_map(|finding| {
            finding
                .related
                .iter()
                .map(|(site, _)| *site)
                .chain([finding.site])
                .map(|site| identity(self, finding, site))
        }));
        let counts = |finding: &&Finding| match tolerance {
            Tolerance::None => true,
            Tolerance::Warnings => finding.is_error() || finding.fault.code == Code::Conflict,
            Tolerance::AllButErrors => finding.is_error(),
        };
        after.findings.iter().filter(counts).find(|it| !known.contains(&identity(after, it, it.site)))
    }

    /// The types, and the operations and fragments.
    fn definitions(&self) -> [Vec<Node<'_>>; 2] {
        let nodes = self.assembled.outputs.iter().map(|output| self.graph.node_of(output));
        <(Vec<_>, Vec<_>)>::into(nodes.partition(|node| !node.kind().is_executable()))
    }
}

/// Whether both have the same operations and the same `own` first definitions, and each spread that those reach means
/// what it did. A spread that meant nothing may mean something now.
fn means_the_same<'a>(old: &[Node<'a>], new: &[Node<'a>], own: usize) -> bool {
    let roots = |all: &[Node<'a>]| {
        let mut imported = Vec::from_iter((own..all.len()).filter(|at| all[*at].kind() == Kind::Operation));
        imported.sort_by_key(|at| all[*at].name());
        Vec::from_iter((0..own.min(all.len())).chain(imported))
    };
    let fragments = |all: &[Node<'a>]| -> FxHashMap<&'a str, usize> {
        let found = all.iter().zip(0..).filter(|(node, _)| node.kind() == Kind::Fragment);
        found.map(|(node, at)| (node.name(), at)).collect()
    };
    let ((old_roots, new_roots), (old_fragments, new_fragments)) =
        ((roots(old), roots(new)), (fragments(old), fragments(new)));
    if old_roots.len() != new_roots.len() {
        return false;
    }
    let mut stack = Vec::from_iter(old_roots.into_iter().zip(new_roots));
    let mut seen = FxHashSet::default();
    while let Some((was, is)) = stack.pop() {
        if !seen.insert((was, is)) {
            continue;
        }
        if !is_alike(old[was], new[is]) {
            return false;
        }
        for (spread, now) in old[was].descendants(Kind::Spread).zip(new[is].descendants(Kind::Spread)) {
            match (old_fragments.get(spread.name()), new_fragments.get(now.name())) {
                (Some(was), Some(is)) => stack.push((*was, *is)),
                (Some(_), None) => return false,
                (None, _) => {}
            }
        }
    }
    true
}

/// Whether the two print the same but for the names of fragments, which `onConflict: 'rename'` hands out anew.
/// Recursion is bounded by the nesting limit.
fn is_alike(one: Node<'_>, other: Node<'_>) -> bool {
    if std::ptr::eq(one.tree, other.tree) && one.index == other.index {
        return true;
    }
    if one.kind().has_text() || (one.kind(), one.flag()) != (other.kind(), other.flag()) {
        return one.same_as(other);
    }
    let is_named_freely = matches!(one.kind(), Kind::Fragment | Kind::Spread);
    let mut theirs = other.children();
    one.children().all(|mine| {
        theirs
            .next()
            .is_some_and(|child| (is_named_freely && mine.kind() == Kind::Name) || is_alike(mine, child))
    }) && theirs.next().is_none()
}
