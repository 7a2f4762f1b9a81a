//! Which definitions may be emitted where the walk now is.
//!
//! Filters nest, as the named imports that open them do, and each lets through only part of what the one around
//! it does. So a definition needs to record only the innermost filter that it passed.

use oxc_index::{IndexVec, define_index_type, index_vec};

use crate::link::graph::DefId;
use crate::link::keep::Kept;

define_index_type! {
    pub struct FilterId = u32;
}

/// It lets every kept definition through, and never closes.
const OUTERMOST: FilterId = FilterId::new(0);

struct Filter {
    parent: FilterId,
    is_open: bool,
    /// How many definitions have it as the innermost open filter that they passed.
    pending: usize,
}

pub struct Filters {
    filters: IndexVec<FilterId, Filter>,
    current: FilterId,
    /// For each definition still to be emitted, the innermost filter that it passed. That may have closed since.
    passed: IndexVec<DefId, Option<FilterId>>,
}

impl Filters {
    pub fn new(kept: &Kept) -> Self {
        let pending = kept.iter().filter(|is_kept| **is_kept).count();
        Self {
            filters: index_vec![Filter { parent: OUTERMOST, is_open: true, pending }],
            current: OUTERMOST,
            passed: kept.iter().map(|is_kept| is_kept.then_some(OUTERMOST)).collect(),
        }
    }

    pub fn current(&self) -> FilterId {
        self.current
    }

    pub fn is_open(&self, filter: FilterId) -> bool {
        self.filters[filter].is_open
    }

    /// Whether `def` is kept and has not been emitted.
    pub fn is_pending(&self, def: DefId) -> bool {
        self.passed[def].is_some()
    }

    /// Whether `def` is pending, and passes every open filter.
    pub fn is_due(&mut self, def: DefId) -> bool {
        let Some(filter) = &mut self.passed[def] else { return false };
        while !self.filters[*filter].is_open {
            *filter = self.filters[*filter].parent;
        }
        *filter == self.current
    }

    pub fn is_any_due(&self) -> bool {
        self.filters[self.current].pending > 0
    }

    /// Marks `def` as emitted if it is due, and returns whether it was.
    pub fn take(&mut self, def: DefId) -> bool {
        let is_due = self.is_due(def);
        if is_due {
            self.passed[def] = None;
            self.filters[self.current].pending -= 1;
        }
        is_due
    }

    /// Opens a filter that lets only `due` through.
    pub fn open(&mut self, due: &[DefId]) {
        self.filters[self.current].pending -= due.len();
        self.current = self.filters.push(Filter { parent: self.current, is_open: true, pending: due.len() });
        due.iter().for_each(|def| self.passed[*def] = Some(self.current));
    }

    /// Closes the innermost filter, and returns how many of its definitions were not emitted.
    pub fn close(&mut self) -> usize {
        let Filter { parent, pending, .. } = self.filters[self.current];
        self.filters[self.current].is_open = false;
        self.filters[parent].pending += pending;
        self.current = parent;
        pending
    }
}
