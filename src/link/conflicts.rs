//! Operations and fragments that share a name: which are one, which gives way, and which is renamed.

use std::hash::{Hash, Hasher};

use rustc_hash::{FxHashMap, FxHashSet, FxHasher};

use super::draft::{Draft, Edit, Origins};
use super::finding::Finding;
use super::graph::{DefId, Graph, Key, Space};
use super::scope::Scope;
use super::spreads::{self, Step};
use crate::diagnostic::{Code, Fault};
use crate::load::is_import_directive;
use crate::settings::OnConflict;
use crate::syntax::{Kind, Node};

pub struct Verdicts<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    scope: &'a Scope<'g, 'p>,
    /// For each definition that is left out, the earlier one that takes its place.
    stand_ins: FxHashMap<DefId, DefId>,
    new_names: FxHashMap<DefId, String>,
}

impl<'a, 'g, 'p> Verdicts<'a, 'g, 'p> {
    pub fn new(
        graph: &'g Graph<'p>,
        scope: &'a Scope<'g, 'p>,
        sequence: impl Iterator<Item = DefId> + Clone,
    ) -> (Self, Vec<Finding>) {
        let mut findings = Vec::new();
        let mut verdicts =
            Self { graph, scope, stand_ins: FxHashMap::default(), new_names: FxHashMap::default() };
        let rivals: Vec<DefId> = sequence.clone().filter(|def| graph.has_namesakes(*def)).collect();
        if rivals.is_empty() {
            return (verdicts, findings);
        }
        let policy = graph.settings.on_conflict;
        let classes = verdicts.classes(&rivals, policy == OnConflict::Rename);
        let mut first_of_class = FxHashMap::default();
        let mut first_of_name: FxHashMap<Key<'p>, DefId> = FxHashMap::default();
        let mut to_rename = Vec::new();
        for def in rivals {
            let key = graph.defs[def].key();
            let twin = *first_of_class.entry(classes[&def]).or_insert(def);
            let first = *first_of_name.entry(key).or_insert(def);
            if twin != def {
                verdicts.stand_ins.insert(def, verdicts.stand_in(twin));
            } else if first == def || key.1.is_empty() {
                continue;
            } else if policy == OnConflict::Rename && key.0 == Space::Fragment {
                to_rename.push(def);
            } else {
                verdicts.stand_ins.insert(def, first);
                findings.push(conflict(graph, def, first));
            }
        }
        if !to_rename.is_empty() {
            verdicts.rename(&Vec::from_iter(sequence), &to_rename);
        }
        (verdicts, findings)
    }

    /// The definition that is in the output for `def`, which is `def` itself unless it gave way.
    pub fn stand_in(&self, def: DefId) -> DefId {
        self.stand_ins.get(&def).copied().unwrap_or(def)
    }

    fn name(&self, def: DefId) -> &str {
        let def = self.stand_in(def);
        self.new_names.get(&def).map_or(self.graph.defs[def].name, String::as_str)
    }

    /// `def` under its final name, with its spreads' final names and without `@import`; `None` if that changes nothing.
    pub fn rewritten(&self, def: DefId) -> Option<Draft> {
        let body = self.scope.body(def);
        let (file, index) = self.graph.origin(body);
        let is_changed = body != def || file.parsed.definitions[index as usize].has_import_directive;
        let is_renamed = |def: &DefId| self.new_names.contains_key(&self.stand_in(*def));
        let targets = self.scope.targets(def);
        if !is_changed
            && (self.new_names.is_empty() || !targets.iter().flatten().chain([&def]).any(is_renamed))
        {
            return None;
        }
        let spreads = self.scope.spreads(def).zip(targets);
        let spread_names: FxHashMap<u32, &str> =
            spreads.filter_map(|(spread, target)| Some((spread.index, self.name((*target)?)))).collect();
        let root = self.graph.node(body);
        let decide = |parent: Node<'_>, child: Node<'_>| match (parent.kind(), child.kind()) {
            (Kind::Spread, Kind::Name) => {
                spread_names.get(&parent.index).map_or(Edit::Keep, |name| Edit::Rename(name))
            }
            (Kind::Spread, _) if is_import_directive(child) => Edit::Remove,
            (Kind::Fragment, Kind::Name) => Edit::Rename(self.name(def)),
            _ => Edit::Keep,
        };
        let mut draft = Draft::default();
        draft.copy_edited(root, Origins::One(file.id), &decide, Edit::Keep);
        Some(draft)
    }

    /// Maps each rival to one of those that print the same. With `by_meaning`, their spreads must also mean
    /// fragments of the same classes.
    fn classes(&self, rivals: &[DefId], by_meaning: bool) -> FxHashMap<DefId, DefId> {
        let drafts: FxHashMap<DefId, Draft> =
            rivals.iter().filter_map(|def| Some((*def, self.rewritten(*def)?))).collect();
        let node =
            |def: DefId| drafts.get(&def).map_or_else(|| self.graph.node(def), |draft| draft.tree.root());
        let mut classes: FxHashMap<DefId, DefId> = FxHashMap::default();
        let mut buckets: FxHashMap<(u64, Vec<Option<DefId>>), Vec<DefId>> = FxHashMap::default();
        let mut classify = |def: DefId| {
            // A target that is on a loop has no class yet, and so differs from every other.
            let class_of =
                |target: &Option<DefId>| target.map(|target| classes.get(&target).copied().unwrap_or(target));
            let meanings =
                if by_meaning { self.scope.targets(def).iter().map(class_of).collect() } else { Vec::new() };
            let bucket = buckets.entry((fingerprint(node(def)), meanings)).or_default();
            let class = bucket.iter().copied().find(|other| node(*other).same_as(node(def)));
            bucket.extend(class.is_none().then_some(def));
            classes.insert(def, class.unwrap_or(def));
        };
        spreads::bottom_up(
            self.scope,
            self.graph.defs.len(),
            rivals.iter().copied(),
            |def| def,
            |step| match step {
                Step::Finished(def) if self.graph.has_namesakes(def) => classify(def),
                _ => {}
            },
        );
        classes
    }

    fn rename(&mut self, sequence: &[DefId], to_rename: &[DefId]) {
        let fragments =
            sequence.iter().map(|def| &self.graph.defs[*def]).filter(|def| def.space == Space::Fragment);
        // A spread that nothing supplies keeps its name for a fragment that is registered at run time.
        let spread = sequence.iter().flat_map(|def| self.scope.spreads(*def)).map(Node::name);
        let in_use: FxHashSet<&str> = fragments.map(|def| def.name).chain(spread).collect();
        let mut numbers: FxHashMap<&str, std::ops::RangeFrom<usize>> = FxHashMap::default();
        for def in to_rename {
            let name = self.graph.defs[*def].name;
            let mut candidates = numbers.entry(name).or_insert(2..).map(|number| format!("{name}_{number}"));
            self.new_names
                .extend(candidates.find(|free| !in_use.contains(free.as_str())).map(|free| (*def, free)));
        }
    }
}

/// Equal for definitions that print the same.
fn fingerprint(node: Node<'_>) -> u64 {
    let mut hasher = FxHasher::default();
    for (record, index) in node.records().iter().zip(node.index..) {
        if record.kind.has_text() {
            node.tree.node(index).text().hash(&mut hasher);
        } else if !matches!(record.kind, Kind::Slice | Kind::Cooked) {
            (record.kind, record.flag).hash(&mut hasher);
        }
    }
    hasher.finish()
}

fn conflict(graph: &Graph<'_>, def: DefId, first: DefId) -> Finding {
    let (space, name) = graph.defs[def].key();
    let noun = if space == Space::Fragment { "fragments" } else { "operations" };
    let what = format!("Two different {noun} are called \"{name}\".");
    let (site, other) = (graph.site(def), graph.site(first));
    let cure = match (graph.settings.on_conflict, space) {
        (OnConflict::First, _) => {
            let cure =
                "This one is left out, and the other is used in its place. Rename one of them to keep both.";
            return Finding::warning(site, Fault::new(Code::Conflict, what, cure)).with_other(other);
        }
        (_, Space::Fragment) => {
            format!(
                "Rename one, import one as {{ {name} as Other }}, or set onConflict to \"first\" or \"rename\"."
            )
        }
        _ => "Rename one, or set prune to leave imported operations out.".to_owned(),
    };
    Finding::error(site, Fault::new(Code::Conflict, what, cure)).with_other(other)
}
