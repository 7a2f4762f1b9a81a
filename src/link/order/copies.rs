//! The copies whose imports the walk is now inside. Each stands right after its original.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::link::graph::DefId;

#[derive(Default)]
pub struct OpenCopies {
    /// For each original, its copies, innermost last.
    by_original: FxHashMap<DefId, Vec<DefId>>,
}

impl OpenCopies {
    pub fn is_empty(&self) -> bool {
        self.by_original.is_empty()
    }

    pub fn of(&self, original: DefId) -> &[DefId] {
        self.by_original.get(&original).map_or(&[], Vec::as_slice)
    }

    pub fn push(&mut self, original: DefId, copy: DefId) {
        self.by_original.entry(original).or_default().push(copy);
    }

    pub fn pop(&mut self, original: DefId) {
        if let Entry::Occupied(mut copies) = self.by_original.entry(original) {
            copies.get_mut().pop();
            if copies.get().is_empty() {
                copies.remove();
            }
        }
    }

    /// Each definition on `stack`, from the top, followed by its copies and theirs.
    pub fn with_copies(&self, mut stack: Vec<DefId>) -> Vec<DefId> {
        let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
        while let Some(def) = stack.pop() {
            if seen.insert(def) {
                all.push(def);
                stack.extend(self.of(def).iter().rev());
            }
        }
        all
    }
}
