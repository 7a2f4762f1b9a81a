//! The order of an expansion: a file's own definitions, then each import's expansion, each definition at its
//! first place. A named import takes its definitions in the order of its target's expansion.
//!
//! Building each file's expansion would take quadratic time on a chain. Instead one depth-first walk emits
//! everything. A named import opens a filter, and the walk below it emits only what passes every open filter.
//! The copy that `A as B` makes stands at the place of `A`.

use std::collections::hash_map::Entry;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{DefId, ENTRY, Graph, IdRange, ImportId, ReachedId};
use super::scope::Scope;

oxc_index::define_index_type! {
    struct FilterId = u32;
}

const OUTERMOST: FilterId = FilterId::new(0);

struct Filter {
    parent: FilterId,
    is_open: bool,
    /// The definitions that passed it and have not been emitted.
    pending: usize,
}

struct Frame {
    imports: IdRange<ImportId>,
    /// The line that led here, and whether it opened a filter.
    via: Option<(ImportId, bool)>,
}

#[derive(Clone, Copy)]
struct Visit {
    filter: FilterId,
    /// How many copies had been sought when it ended. While it lasts, more than ever will be.
    copies_sought: usize,
}

struct Walk<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    scope: &'a Scope<'g, 'p>,
    kept: &'a IndexVec<DefId, bool>,
    /// For each definition still to be emitted, the innermost filter that it passed.
    passed: IndexVec<DefId, Option<FilterId>>,
    filters: IndexVec<FilterId, Filter>,
    current: FilterId,
    /// For each file, its last visit.
    visits: IndexVec<ReachedId, Option<Visit>>,
    /// For each definition, the copies of it whose lines the walk is now within.
    copies: FxHashMap<DefId, Vec<DefId>>,
    /// The copies whose place the walk looks for, innermost last, each with the count of those sought before it.
    sought: Vec<(DefId, usize)>,
    copies_sought: usize,
    /// For each line, how much of its filter the walk did not find. Without this, a fragment that no import
    /// leads to would be looked for along every path.
    not_found: FxHashMap<ImportId, usize>,
    kept_counts: IndexVec<ReachedId, usize>,
    sequence: Vec<DefId>,
}

/// Every kept definition, in order. Those that no import leads to come last.
pub fn arrange(graph: &Graph<'_>, scope: &Scope<'_, '_>, kept: &IndexVec<DefId, bool>) -> Vec<DefId> {
    let in_file_order = kept.indices().filter(|def| kept[*def]);
    if graph.imports.iter().all(|import| import.written.is_whole && import.copies.is_empty()) {
        return in_file_order.collect();
    }
    let mut walk = Walk {
        graph,
        scope,
        kept,
        passed: kept.iter().map(|is_kept| is_kept.then_some(OUTERMOST)).collect(),
        filters: index_vec![Filter {
            parent: OUTERMOST,
            is_open: true,
            pending: in_file_order.clone().count()
        }],
        current: OUTERMOST,
        visits: index_vec![None; graph.files.len()],
        copies: FxHashMap::default(),
        sought: Vec::new(),
        copies_sought: 0,
        not_found: FxHashMap::default(),
        kept_counts: graph
            .files
            .iter()
            .map(|file| file.defs.clone().filter(|def| kept[*def]).count())
            .collect(),
        sequence: Vec::new(),
    };
    walk.run();
    in_file_order.for_each(|def| walk.emit(def));
    walk.sequence
}

impl<'a> Walk<'a, '_, '_> {
    fn run(&mut self) {
        let mut stack = vec![self.enter(ENTRY, None)];
        while let Some(frame) = stack.last_mut() {
            match frame.imports.next().filter(|_| self.filters[self.current].pending > 0) {
                Some(import) => {
                    self.own_copies(import).for_each(|copy| self.seek(copy));
                    match self.follow(import) {
                        Some(frame) => stack.push(frame),
                        None => self.leave(import, false),
                    }
                }
                None => {
                    if let Some((import, has_filter)) = stack.pop().and_then(|frame| frame.via) {
                        let visit = Visit { filter: self.current, copies_sought: self.copies_sought };
                        self.visits[self.graph.imports[import].target] = Some(visit);
                        self.leave(import, has_filter);
                    }
                }
            }
        }
    }

    /// The copies that a line makes, but for those whose original is unknown.
    fn own_copies(&self, import: ImportId) -> impl Iterator<Item = DefId> + use<'a> {
        let copies = self.graph.imports[import].copies.clone();
        self.scope.named_by(import).iter().copied().filter(move |def| copies.contains(def))
    }

    fn seek(&mut self, copy: DefId) {
        self.copies.entry(self.scope.original(copy)).or_default().push(copy);
        if self.is_due(copy) {
            self.sought.push((copy, self.copies_sought));
            self.copies_sought += 1;
        }
    }

    /// Filters only narrow, so a file visited under one that is still open has nothing more to give,
    /// but for the place of a copy that was not sought then.
    fn is_spent(&mut self, file: ReachedId) -> bool {
        while self.sought.pop_if(|(copy, _)| self.passed[*copy].is_none()).is_some() {}
        self.visits[file].is_some_and(|visit| {
            self.filters[visit.filter].is_open
                && self.sought.last().is_none_or(|(_, before)| visit.copies_sought > *before)
        })
    }

    fn is_due(&mut self, def: DefId) -> bool {
        let Some(filter) = &mut self.passed[def] else { return false };
        while !self.filters[*filter].is_open {
            *filter = self.filters[*filter].parent;
        }
        *filter == self.current
    }

    fn emit(&mut self, def: DefId) {
        if self.is_due(def) {
            self.passed[def] = None;
            self.filters[self.current].pending -= 1;
            self.sequence.push(def);
        }
    }

    /// Each definition on `stack`, followed by the copies that stand at its place, and theirs.
    fn with_copies(&self, mut stack: Vec<DefId>) -> Vec<DefId> {
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(def) = stack.pop() {
            if seen.insert(def) {
                all.push(def);
                stack.extend(self.copies.get(&def).into_iter().flatten().rev());
            }
        }
        all
    }

    fn emit_with_copies(&mut self, def: DefId) {
        if self.copies.contains_key(&def) {
            self.with_copies(vec![def]).into_iter().for_each(|def| self.emit(def));
        } else {
            self.emit(def);
        }
    }

    fn enter(&mut self, file: ReachedId, via: Option<(ImportId, bool)>) -> Frame {
        self.visits[file] = Some(Visit { filter: self.current, copies_sought: usize::MAX });
        self.graph.files[file].defs.clone().for_each(|def| self.emit_with_copies(def));
        Frame { imports: self.graph.files[file].imports.clone(), via }
    }

    fn follow(&mut self, id: ImportId) -> Option<Frame> {
        let (import, named) = (&self.graph.imports[id], self.scope.named_by(id));
        if self.is_spent(import.target) {
            return None;
        }
        if import.written.is_whole || self.takes_everything(id) {
            return Some(self.enter(import.target, Some((id, false))));
        }

        let mut due: Vec<DefId> = self.scope.reach(named, &mut FxHashSet::default()).collect();
        if !self.copies.is_empty() {
            due = self.with_copies(due);
        }
        due.retain(|def| self.is_due(*def));
        if let [only] = due[..]
            && named.contains(&only)
        {
            self.emit(only);
            return None;
        }
        if due.len() <= self.not_found.get(&id).copied().unwrap_or(0) {
            return None;
        }
        self.filters[self.current].pending -= due.len();
        self.filters.push(Filter { parent: self.current, is_open: true, pending: due.len() });
        self.current = self.filters.last_idx();
        due.into_iter().for_each(|def| self.passed[def] = Some(self.current));
        Some(self.enter(import.target, Some((id, true))))
    }

    fn leave(&mut self, import: ImportId, has_filter: bool) {
        for copy in self.own_copies(import) {
            if let Entry::Occupied(mut copies) = self.copies.entry(self.scope.original(copy)) {
                copies.get_mut().pop();
                if copies.get().is_empty() {
                    copies.remove();
                }
            }
        }
        self.own_copies(import).for_each(|copy| self.emit_with_copies(copy));
        if !has_filter {
            return;
        }
        let Filter { parent, pending, .. } = self.filters[self.current];
        self.filters[self.current].is_open = false;
        self.filters[parent].pending += pending;
        self.current = parent;
        if pending > 0 {
            self.not_found.insert(import, pending);
        }
    }

    /// Whether a named import plainly brings all that is kept of its target's expansion, and so needs no filter.
    /// This looks no further than the target's own named imports, which keeps a chain of them linear.
    fn takes_everything(&self, import: ImportId) -> bool {
        let graph = self.graph;
        let mut region = vec![graph.imports[import].target];
        let mut in_region = FxHashSet::from_iter([region[0]]);
        let mut next = 0;
        while let Some(&file) = region.get(next) {
            let whole = graph.imports_of(file).iter().filter(|import| import.written.is_whole);
            region.extend(whole.map(|import| import.target).filter(|target| in_region.insert(*target)));
            next += 1;
        }

        let mut reached = FxHashSet::default();
        let mut stack = self.scope.named_by(import).to_vec();
        let mut kept_count = 0;
        while let Some(def) = stack.pop() {
            if reached.insert(def) && in_region.contains(&graph.defs[self.scope.body(def)].file) {
                kept_count += usize::from(self.kept[def] && graph.defs[def].copied_by.is_none());
                stack.extend(self.scope.targets(def).iter().flatten());
            }
        }
        let mut named_below = region
            .iter()
            .flat_map(|file| graph.files[*file].imports.clone())
            .flat_map(|id| self.scope.named_by(id));
        let mut defs = region.iter().flat_map(|file| graph.files[*file].defs.clone());
        let hides_a_place = |def| {
            let mut copies = self.copies.get(&def).into_iter().flatten();
            copies.any(|copy| !reached.contains(copy)) && !reached.contains(&def)
        };
        kept_count == region.iter().map(|file| self.kept_counts[*file]).sum::<usize>()
            && named_below.all(|def| reached.contains(def))
            && (self.copies.is_empty() || !defs.any(hides_a_place))
    }
}
