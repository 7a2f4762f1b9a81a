//! The type-system half of an expansion: what was asked for, and all that it needs.

mod asks;
mod audit;
mod build;
mod choose;
mod limits;
mod mentions;
mod named;
mod needs;
mod roots;
mod unmet;
mod visits;
mod warnings;

use std::collections::VecDeque;
use std::mem::{replace, take};

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::link::finding::Finding;
use crate::link::graph::{DefId, ENTRY, Graph, Key, Site, Space};
use crate::link::output::Output;
use crate::link::scope::Scope;
use crate::schema::merge::Declarations;
use crate::settings::SchemaMode;
use crate::syntax::Kind;
use crate::syntax::members::interfaces;
use build::Built;
use choose::{Choice, Chooser};
use named::named_types;
use roots::Roots;
use warnings::{Kept, Told};

oxc_index::define_index_type! {
    struct SlotId = u32;
}

/// One name in the schema.
struct Slot<'p> {
    key: Key<'p>,
    choice: Choice<'p>,
    /// Worked out when the slot is first reached.
    needs: Option<Vec<SlotId>>,
    first_reference: Option<Site>,
    has_implementers: bool,
}

pub struct Assembly<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    scope: &'a Scope<'g, 'p>,
    chooser: Chooser<'g, 'p>,
    slots: IndexVec<SlotId, Slot<'p>>,
    ids: FxHashMap<Key<'p>, SlotId>,
    /// For each interface, the object definitions and extensions that name it.
    implementers: FxHashMap<&'p str, Vec<DefId>>,
}

impl<'a, 'g, 'p> Assembly<'a, 'g, 'p> {
    pub fn new(graph: &'g Graph<'p>, scope: &'a Scope<'g, 'p>) -> Self {
        let mut implementers: FxHashMap<&str, Vec<DefId>> = FxHashMap::default();
        for def in graph.defs.indices().filter(|def| graph.defs[*def].space == Space::Type) {
            let node = graph.node(def);
            for interface in interfaces(node).filter(|_| node.kind() == Kind::Object) {
                implementers.entry(interface.name()).or_default().push(def);
            }
        }
        Self {
            graph,
            scope,
            chooser: Chooser::new(graph, scope),
            slots: IndexVec::new(),
            ids: FxHashMap::default(),
            implementers,
        }
    }

    /// The definitions that stand where imports put them, among the operations and fragments.
    pub fn placed_by_imports(&self) -> impl Iterator<Item = DefId> {
        let is_merging = self.chooser.mode == SchemaMode::Merge;
        self.chooser.direct.defs().filter(move |def| is_merging || self.graph.defs[*def].file == ENTRY)
    }

    /// The whole expansion. `sequence` holds the operations and fragments, and `placed_by_imports`.
    pub fn finish(
        mut self,
        sequence: &[DefId],
        executable: impl Fn(DefId) -> Option<Output>,
    ) -> (Vec<Output>, Vec<Finding>) {
        let graph = self.graph;
        let types = sequence.iter().filter(|def| !graph.defs[**def].space.is_executable());
        let placed: Vec<SlotId> = types.map(|def| self.slot(graph.defs[*def].key())).collect();
        let (roots, rest) = match self.chooser.mode {
            SchemaMode::Merge => (Vec::new(), self.traverse(&placed, &placed, |_| false)),
            SchemaMode::Pick => self.pick(&placed),
        };

        let mut is_kept = index_vec![false; self.slots.len()];
        let in_order = roots.iter().chain(&placed).chain(&rest).copied();
        let kept: Vec<SlotId> = in_order.filter(|id| !replace(&mut is_kept[*id], true)).collect();
        let mut findings = Vec::new();

        let choices = || kept.iter().map(|id| (self.slots[*id].key, &self.slots[*id].choice));
        let directives = choices().filter(|((space, _), _)| *space == Space::Directive);
        let declarations = Declarations::new(
            directives.flat_map(|(_, choice)| &choice.parts).map(|(def, _)| graph.node(*def)),
        );
        let mut built: IndexVec<SlotId, Built> = self.slots.iter().map(|_| Built::default()).collect();
        let mut extensions: FxHashMap<DefId, Option<Output>> = FxHashMap::default();
        for &id in &kept {
            let (mut made, found) = build::build(graph, &self.slots[id].choice, &declarations);
            extensions.extend(made.extensions.iter_mut().map(|(def, output)| (*def, output.take())));
            findings.extend(found);
            built[id] = made;
        }

        let mut outputs = Vec::new();
        let mut definition = |id: SlotId| built[id].definition.take();
        outputs.extend(roots.iter().filter_map(|id| definition(*id)));
        for &def in sequence {
            outputs.extend(match graph.defs[def].key() {
                (space, _) if space.is_executable() => executable(def),
                _ if graph.node(def).is_extension() => extensions.remove(&def).flatten(),
                key => definition(self.ids[&key]),
            });
        }
        for mut made in kept.iter().map(|id| take(&mut built[*id])) {
            outputs.extend(made.definition.take());
            outputs.extend(made.extensions.iter().filter_map(|(def, _)| extensions.remove(def).flatten()));
        }
        if !findings.iter().any(Finding::is_error) {
            findings.extend(build::check(graph, choices(), &outputs));
        }
        let leaks = audit::audit(graph, &outputs, self.chooser.mode);
        let told = leaks.iter().flat_map(|leak| &leak.fault.published).filter_map(|it| it.split_once('.'));
        let warnings = self.warnings(&kept, &is_kept, &told.collect());
        (outputs, leaks.into_iter().chain(warnings).chain(findings).collect())
    }

    fn warnings(
        &mut self,
        kept: &[SlotId],
        is_kept: &IndexVec<SlotId, bool>,
        told: &Told<'_>,
    ) -> Vec<Finding> {
        let Self { graph, scope, chooser, slots, ids, .. } = self;
        // In `merge`, an imported `schema { }` counts too.
        let blocks = chooser.direct.of((Space::Schema, "")).iter().map(|(def, _)| graph.node(*def));
        let served = Roots::new(&Vec::from_iter(blocks));
        let mut findings = Vec::new();
        for Slot { key, choice, first_reference, .. } in kept.iter().map(|id| &slots[*id]) {
            let kept = Kept { key: *key, choice, first_reference: *first_reference };
            findings.extend(warnings::of_choice(chooser, &served, &kept, told));
        }
        let choice_of = |key| ids.get(&key).filter(|id| is_kept[**id]).map(|id| &slots[*id].choice);
        findings.extend(unmet::findings(chooser, scope, &served, choice_of, !kept.is_empty()));
        findings
    }

    /// The roots, and the slots that follow the entry's own. The order is graphql-import's, which looks into
    /// the types that import lines name before it goes on to what is merely referred to.
    fn pick(&mut self, own: &[SlotId]) -> (Vec<SlotId>, Vec<SlotId>) {
        let named = named_types(self.graph, self.scope, &self.chooser);
        let mut start = own.to_vec();
        start.extend(named.iter().filter(|named| named.stays).map(|named| self.slot(named.key)));
        let roots: Vec<SlotId> =
            start.iter().copied().filter(|id| self.chooser.roots.contains(self.slots[*id].key)).collect();
        let placed = [own, &roots].concat();
        let mut kept = FxHashSet::from_iter(self.traverse(&start, &placed, |_| false));
        kept.extend(start);

        // The further passes only order what the first has kept.
        let start: Vec<SlotId> =
            own.iter().copied().chain(named.iter().map(|named| self.slot(named.key))).collect();
        let referred_to = FxHashSet::from_iter(self.traverse(&start, &placed, |_| false));
        let mut rest = self.traverse(&start, &placed, |id| !referred_to.contains(&id));
        rest.retain(|id| kept.contains(id));
        (roots, rest)
    }

    /// What `start` needs beyond `placed`, breadth first. A slot of `start` that is not placed takes its place
    /// when something refers to it, or on its turn if `stands_alone`.
    fn traverse(
        &mut self,
        start: &[SlotId],
        placed: &[SlotId],
        stands_alone: impl Fn(SlotId) -> bool,
    ) -> Vec<SlotId> {
        let mut has_place = FxHashSet::from_iter(placed.iter().copied());
        let mut is_done = FxHashSet::default();
        let mut queue = VecDeque::from_iter(start.iter().copied());
        // The types of a directive's arguments come just before its first use, or else last.
        let mut directives = VecDeque::new();
        let mut rest = Vec::new();
        while let Some(id) = queue.pop_front().or_else(|| directives.pop_front()) {
            rest.extend((stands_alone(id) && has_place.insert(id)).then_some(id));
            if self.slots[id].key.0 == Space::Directive && !queue.is_empty() {
                directives.push_back(id);
                continue;
            }
            for need in if is_done.insert(id) { self.needs(id) } else { Vec::new() } {
                let is_new_directive =
                    self.slots[need].key.0 == Space::Directive && !has_place.contains(&need);
                let arguments = if is_new_directive { self.needs(need) } else { Vec::new() };
                for next in arguments.into_iter().chain([need]).filter(|next| has_place.insert(*next)) {
                    rest.push(next);
                    queue.push_back(next);
                }
            }
        }
        rest
    }

    fn slot(&mut self, key: Key<'p>) -> SlotId {
        *self.ids.entry(key).or_insert_with(|| {
            let choice = self.chooser.choose(key);
            self.slots.push(Slot { key, choice, needs: None, first_reference: None, has_implementers: false })
        })
    }

    fn needs(&mut self, id: SlotId) -> Vec<SlotId> {
        if let Some(known) = &self.slots[id].needs {
            return known.clone();
        }
        let graph = self.graph;
        let (mut references, mut files) = (Vec::new(), Vec::new());
        let Slot { key, choice, .. } = &self.slots[id];
        for (def, fields) in choice.all() {
            needs::collect(graph.node(*def), fields, &mut references);
            files.resize(references.len(), graph.defs[*def].file);
        }
        let is_picking = self.chooser.mode == SchemaMode::Pick;
        let wants_own_implementers = is_picking || self.chooser.mentions.has(key.1);

        let mut needs = Vec::with_capacity(references.len());
        for (reference, file) in references.into_iter().zip(files) {
            let need = self.slot(reference.key);
            self.slots[need].first_reference.get_or_insert(Site { file, at: reference.at });
            needs.push(need);
            if reference.is_field_type && !is_picking {
                self.add_implementers(need, &mut needs);
            }
        }
        if wants_own_implementers {
            self.add_implementers(id, &mut needs);
        }
        self.slots[id].needs.insert(needs).clone()
    }

    /// Only a definition that was chosen counts: a hidden one may implement what the winner does not.
    fn add_implementers(&mut self, interface: SlotId, needs: &mut Vec<SlotId>) {
        let (space, name) = self.slots[interface].key;
        if space != Space::Type || replace(&mut self.slots[interface].has_implementers, true) {
            return;
        }
        for def in self.implementers.remove(name).unwrap_or_default() {
            let key = self.graph.defs[def].key();
            if !self.chooser.roots.contains(key) {
                let id = self.slot(key);
                needs.extend(self.slots[id].choice.all().any(|(chosen, _)| *chosen == def).then_some(id));
            }
        }
    }
}
