//! The order of an expansion: a file's own definitions, then each import's expansion, each definition at its
//! first place. A named import takes its definitions in the order of its target's expansion.
//!
//! Building each file's expansion would take quadratic time on a chain. Instead one depth-first walk emits
//! everything. A named import opens a filter, and the walk below it emits only what passes every open filter.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::graph::{DefId, ENTRY, Graph, LineId, UnitId};
use super::scope::Scope;

type FilterId = usize;

struct Filter {
    parent: FilterId,
    is_open: bool,
    /// The definitions that passed it and have not been emitted.
    pending: usize,
}

struct Frame {
    lines: Range<LineId>,
    /// The line whose filter ends with this frame.
    opened_by: Option<LineId>,
}

struct Walk<'a, 'g, 'p> {
    graph: &'g Graph<'p>,
    scope: &'a Scope<'g, 'p>,
    kept: &'a [bool],
    /// For each definition still to be emitted, the innermost filter that it passed.
    passed: Vec<Option<FilterId>>,
    filters: Vec<Filter>,
    current: FilterId,
    /// For each unit, the filter under which it was last walked.
    walked: Vec<Option<FilterId>>,
    /// For each definition, the copies of it whose lines the walk has met.
    copies: FxHashMap<DefId, Vec<DefId>>,
    /// For each line, how much of its filter the walk did not find. Without this, a fragment that no import
    /// leads to would be looked for along every path.
    not_found: FxHashMap<LineId, usize>,
    kept_counts: Vec<usize>,
    sequence: Vec<DefId>,
}

/// Every kept definition, in order. Those that no import leads to come last.
pub fn arrange(graph: &Graph<'_>, scope: &Scope<'_, '_>, kept: &[bool]) -> Vec<DefId> {
    let in_file_order = (0..kept.len()).filter(|def| kept[*def]);
    if graph.lines.iter().all(|line| line.import.is_whole && line.copies.is_empty()) {
        return in_file_order.collect();
    }
    let mut walk = Walk {
        graph,
        scope,
        kept,
        passed: kept.iter().map(|is_kept| is_kept.then_some(0)).collect(),
        filters: vec![Filter { parent: 0, is_open: true, pending: in_file_order.clone().count() }],
        current: 0,
        walked: vec![None; graph.units.len()],
        copies: FxHashMap::default(),
        not_found: FxHashMap::default(),
        kept_counts: graph
            .units
            .iter()
            .map(|unit| unit.defs.clone().filter(|def| kept[*def]).count())
            .collect(),
        sequence: Vec::new(),
    };
    walk.run();
    in_file_order.for_each(|def| walk.emit(def));
    walk.sequence
}

impl Walk<'_, '_, '_> {
    fn run(&mut self) {
        let mut stack = vec![self.enter(ENTRY, None)];
        while let Some(frame) = stack.last_mut() {
            match frame.lines.next().filter(|_| self.filters[self.current].pending > 0) {
                Some(line) => stack.extend(self.follow(line)),
                None => stack
                    .pop()
                    .and_then(|frame| frame.opened_by)
                    .into_iter()
                    .for_each(|line| self.close(line)),
            }
        }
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

    fn copies_of(&self, def: DefId) -> Vec<DefId> {
        self.copies.get(&self.scope.body(def)).cloned().unwrap_or_default()
    }

    fn enter(&mut self, unit: UnitId, opened_by: Option<LineId>) -> Frame {
        self.walked[unit] = Some(self.current);
        for def in self.graph.units[unit].defs.clone() {
            self.emit(def);
            if !self.copies.is_empty() {
                self.copies_of(def).into_iter().for_each(|copy| self.emit(copy));
            }
        }
        Frame { lines: self.graph.units[unit].lines.clone(), opened_by }
    }

    fn follow(&mut self, id: LineId) -> Option<Frame> {
        let (line, seeds) = (&self.graph.lines[id], &self.scope.seeds[id]);
        for copy in seeds.iter().filter(|seed| line.copies.contains(*seed)) {
            let known = self.copies.entry(self.scope.body(*copy)).or_default();
            known.extend((!known.contains(copy)).then_some(*copy));
        }
        // Filters only narrow, so a unit walked under one that is still open has nothing more to give.
        if self.walked[line.target].is_some_and(|filter| self.filters[filter].is_open) {
            line.copies.clone().for_each(|copy| self.emit(copy));
            return None;
        }
        if line.import.is_whole || (line.copies.is_empty() && self.takes_everything(id)) {
            return Some(self.enter(line.target, None));
        }

        let mut due: Vec<DefId> = self.scope.reach(seeds, &mut FxHashSet::default()).collect();
        if !self.copies.is_empty() {
            due.extend(due.iter().flat_map(|def| self.copies_of(*def)).collect::<Vec<_>>());
            due.sort_unstable();
            due.dedup();
        }
        due.retain(|def| self.is_due(*def));
        if let [only] = due[..]
            && seeds.contains(&only)
        {
            self.emit(only);
            return None;
        }
        if due.len() <= self.not_found.get(&id).copied().unwrap_or(0) {
            return None;
        }
        self.filters[self.current].pending -= due.len();
        self.filters.push(Filter { parent: self.current, is_open: true, pending: due.len() });
        self.current = self.filters.len() - 1;
        due.into_iter().for_each(|def| self.passed[def] = Some(self.current));
        Some(self.enter(line.target, Some(id)))
    }

    fn close(&mut self, line: LineId) {
        self.graph.lines[line].copies.clone().for_each(|copy| self.emit(copy));
        let Filter { parent, pending, .. } = self.filters[self.current];
        self.filters[self.current].is_open = false;
        self.filters[parent].pending += pending;
        self.current = parent;
        if pending > 0 {
            self.not_found.insert(line, pending);
        }
    }

    /// Whether a named import plainly brings all that is kept of its target's expansion, and so needs no filter.
    /// This looks no further than the target's own named imports, which keeps a chain of them linear.
    fn takes_everything(&self, line: LineId) -> bool {
        let graph = self.graph;
        let mut region = vec![graph.lines[line].target];
        let mut in_region = FxHashSet::from_iter([region[0]]);
        let mut next = 0;
        while let Some(&unit) = region.get(next) {
            let whole = graph.lines_of(unit).iter().filter(|line| line.import.is_whole);
            region.extend(whole.map(|line| line.target).filter(|target| in_region.insert(*target)));
            next += 1;
        }

        let mut reached = FxHashSet::default();
        let mut stack = self.scope.seeds[line].clone();
        let mut kept_count = 0;
        while let Some(def) = stack.pop() {
            if reached.insert(def) && in_region.contains(&graph.defs[def].unit) {
                kept_count += usize::from(self.kept[def] && graph.defs[def].copied_by.is_none());
                stack.extend(self.scope.targets(def).iter().flatten());
            }
        }
        let mut seeds_below = region
            .iter()
            .flat_map(|unit| graph.units[*unit].lines.clone())
            .flat_map(|id| &self.scope.seeds[id]);
        kept_count == region.iter().map(|unit| self.kept_counts[*unit]).sum::<usize>()
            && seeds_below.all(|seed| reached.contains(seed))
    }
}
