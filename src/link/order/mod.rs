//! The order of an expansion: a file's own definitions, then each import's expansion, each definition at its
//! first place. A named import takes its definitions in the order of its target's expansion.
//!
//! ```graphql
//! # page.graphql                    # parts.graphql
//! #import C from "./parts"          fragment A on T { id }
//! #import "./parts"                 fragment B on T { id }
//! query Q { ...C }                  fragment C on T { ...A }
//! ```
//!
//! Building each file's expansion would take quadratic time on a chain, so one depth-first walk emits everything.
//! It emits `Q`. The first import opens a *filter* that lets only `C` and `A` through, and the walk into
//! parts.graphql emits `A`, then `C`. The filter closes, and the second import walks that file again and emits `B`.
//!
//! The copy that `A as B` makes stands at the place of `A` in the target's expansion.

mod copies;
mod filters;
mod shortcut;

use oxc_index::{IndexVec, index_vec};
use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{DefId, ENTRY, Graph, IdRange, ImportId, ReachedId};
use super::keep::Kept;
use super::scope::Scope;
use copies::OpenCopies;
use filters::{FilterId, Filters};
use shortcut::Shortcut;

/// Every kept definition, in order. Those that no import leads to come last.
pub fn arrange(graph: &Graph<'_>, scope: &Scope<'_, '_>, kept: &Kept) -> Vec<DefId> {
    let mut sequence = Vec::with_capacity(kept.len());
    let in_file_order = kept.indices().filter(|def| kept[*def]);
    if graph.has_only_whole_imports() {
        // Files are numbered in the very order in which the walk would meet them.
        sequence.extend(in_file_order);
        return sequence;
    }
    let mut walk = Walk {
        graph,
        scope,
        filters: Filters::new(kept),
        shortcut: Shortcut::new(graph, scope, kept),
        visits: index_vec![None; graph.files.len()],
        copies: OpenCopies::default(),
        sought: Vec::new(),
        clock: 0,
        not_found: FxHashMap::default(),
        sequence,
    };
    walk.run();
    in_file_order.for_each(|def| walk.emit(def));
    walk.sequence
}

/// A file that the walk is inside.
struct Frame {
    remaining: IdRange<ImportId>,
    /// The import that led here. The entry has none.
    via: Option<ImportId>,
    has_filter: bool,
}

#[derive(Clone, Copy)]
struct Visit {
    filter: FilterId,
    /// The walk's clock when it left the file, or `None` if it is still inside.
    ended: Option<usize>,
}

struct Walk<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    scope: &'a Scope<'g, 'p>,
    filters: Filters,
    shortcut: Shortcut<'a, 'g, 'p>,
    /// For each file, its last visit.
    visits: IndexVec<ReachedId, Option<Visit>>,
    copies: OpenCopies,
    /// The copies whose place the walk looks for, innermost last, each with the clock when it began to.
    sought: Vec<(DefId, usize)>,
    /// It ticks whenever the walk begins to look for the place of a copy.
    clock: usize,
    /// For each import, how many definitions of its filter the walk did not find. Without this, a fragment that no
    /// import leads to would be looked for along every path.
    not_found: FxHashMap<ImportId, usize>,
    sequence: Vec<DefId>,
}

impl Walk<'_, '_, '_> {
    fn run(&mut self) {
        let mut stack = vec![self.enter(ENTRY, None, false)];
        while let Some(frame) = stack.last_mut() {
            if let Some(import) = frame.remaining.next().filter(|_| self.filters.is_any_due()) {
                self.open_copies(import);
                match self.follow(import) {
                    Some(frame) => stack.push(frame),
                    None => self.close_copies(import),
                }
            } else if let Some(Frame { via: Some(import), has_filter, .. }) = stack.pop() {
                self.leave(import, has_filter);
            }
        }
    }

    /// Enters the import's target, unless nothing is to be found there.
    fn follow(&mut self, id: ImportId) -> Option<Frame> {
        let (import, named) = (&self.graph.imports[id], self.scope.named_by(id));
        if self.is_spent(import.target) {
            return None;
        }
        if import.written.is_whole || self.shortcut.takes_everything(id, &self.copies) {
            return Some(self.enter(import.target, Some(id), false));
        }

        let mut seen = FxHashSet::default();
        let mut due = Vec::from_iter(self.scope.reach(named, |def| seen.insert(def)));
        if !self.copies.is_empty() {
            due = self.copies.with_copies(due);
        }
        due.retain(|def| self.filters.is_due(*def));
        // One definition has no order to find out.
        if let [only] = due[..]
            && named.contains(&only)
        {
            self.emit(only);
            return None;
        }
        if due.len() <= self.not_found.get(&id).copied().unwrap_or(0) {
            return None;
        }
        self.filters.open(&due);
        Some(self.enter(import.target, Some(id), true))
    }

    /// Filters only narrow, so a file that was visited under a filter that is still open has nothing more to give.
    /// The exception is the place of a copy that the walk began to look for after that visit.
    fn is_spent(&mut self, file: ReachedId) -> bool {
        while self.sought.pop_if(|(copy, _)| !self.filters.is_pending(*copy)).is_some() {}
        let Some(Visit { filter, ended }) = self.visits[file] else { return false };
        let may_place_a_copy =
            ended.zip(self.sought.last()).is_some_and(|(ended, (_, began))| ended <= *began);
        self.filters.is_open(filter) && !may_place_a_copy
    }

    fn enter(&mut self, file: ReachedId, via: Option<ImportId>, has_filter: bool) -> Frame {
        self.visits[file] = Some(Visit { filter: self.filters.current(), ended: None });
        self.graph.files[file].defs.clone().for_each(|def| self.emit_with_copies(def));
        Frame { remaining: self.graph.files[file].imports.clone(), via, has_filter }
    }

    fn leave(&mut self, import: ImportId, has_filter: bool) {
        let visit = Visit { filter: self.filters.current(), ended: Some(self.clock) };
        self.visits[self.graph.imports[import].target] = Some(visit);
        self.close_copies(import);
        let not_found = if has_filter { self.filters.close() } else { 0 };
        if not_found > 0 {
            self.not_found.insert(import, not_found);
        }
    }

    fn open_copies(&mut self, import: ImportId) {
        for copy in self.scope.copies_made_by(import) {
            self.copies.push(self.scope.original(copy), copy);
            if self.filters.is_due(copy) {
                self.sought.push((copy, self.clock));
                self.clock += 1;
            }
        }
    }

    /// A copy whose original the walk did not meet stands at the end of its import.
    fn close_copies(&mut self, import: ImportId) {
        let scope = self.scope;
        scope.copies_made_by(import).for_each(|copy| self.copies.pop(scope.original(copy)));
        scope.copies_made_by(import).for_each(|copy| self.emit_with_copies(copy));
    }

    fn emit_with_copies(&mut self, def: DefId) {
        if self.copies.of(def).is_empty() {
            self.emit(def);
        } else {
            self.copies.with_copies(vec![def]).into_iter().for_each(|def| self.emit(def));
        }
    }

    fn emit(&mut self, def: DefId) {
        if self.filters.take(def) {
            self.sequence.push(def);
        }
    }
}
