//! What each name means where it is written: in an import, or in a spread.
//!
//! ```graphql
//! # page.graphql                        # row.graphql
//! #import Row from "./row.graphql"      #import "./price.graphql"
//! #import Row as Head from "./row"      fragment Row on T { ...Price }
//! query { ...Head ...Price }
//! ```
//!
//! The first import *names* `Row`. The second names `Head`, a *copy* whose *original* is `Row`. The *body* of a
//! copy is the written definition at the end of its chain of originals. The *target* of `...Price` in the page is
//! the fragment in price.graphql, which the first import brings along because `Row` spreads it.

mod resolve;
mod search;

use std::ops::Range;

use oxc_index::IndexVec;
use rustc_hash::FxHashMap;

use super::finding::Finding;
use super::graph::{DefId, Graph, ImportId};
use super::spreads::Reach;
use crate::syntax::Node;
use crate::syntax::import_line::Item;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Original {
    /// The `A` of `A as B`, which may be a copy too.
    def: DefId,
    body: DefId,
}

pub struct Scope<'g, 'p> {
    graph: &'g Graph<'p>,
    /// For each import, the definitions that its items name. Empty if no import has items.
    named: IndexVec<ImportId, Vec<DefId>>,
    /// For each spread, the fragment that it means.
    targets: Vec<Option<DefId>>,
    /// For each copy whose original was found.
    originals: FxHashMap<DefId, Original>,
    /// The items whose names their targets lack, in order.
    pub unknown: Vec<(ImportId, &'p Item)>,
}

impl<'g, 'p> Scope<'g, 'p> {
    pub fn new(graph: &'g Graph<'p>) -> (Self, Vec<Finding>) {
        resolve::resolve(graph)
    }

    /// The definitions that an import's items name. For `A as B`, that is the copy.
    pub fn named_by(&self, import: ImportId) -> &[DefId] {
        self.named.get(import).map_or(&[], Vec::as_slice)
    }

    /// The copies that an import makes, but for those whose original is unknown.
    pub fn copies_made_by(&self, import: ImportId) -> impl Iterator<Item = DefId> {
        let copies = self.graph.imports[import].copies.clone();
        let named = if copies.is_empty() { &[] } else { self.named_by(import) };
        named.iter().copied().filter(move |def| copies.contains(def))
    }

    /// False for a copy whose original is unknown. No import or spread leads to such a one.
    pub fn exists(&self, def: DefId) -> bool {
        self.graph.defs[def].copied_by.is_none() || self.originals.contains_key(&def)
    }

    /// The `A` of `A as B`, given `B`.
    pub fn original(&self, copy: DefId) -> DefId {
        self.originals[&copy].def
    }

    /// The written definition whose text `def` has. That is `def` itself unless it is a copy.
    pub fn body(&self, def: DefId) -> DefId {
        if self.graph.defs[def].copied_by.is_none() { def } else { self.originals[&def].body }
    }

    /// The range of `def`'s spreads within its file, and where that file's spreads start.
    fn spread_range(&self, def: DefId) -> (Range<usize>, usize) {
        let (file, index) = self.graph.origin(self.body(def));
        let spreads = &file.parsed.definitions[index as usize].spreads;
        (spreads.start as usize..spreads.end as usize, file.first_spread)
    }

    /// What each spread of `def` means, in source order.
    pub fn targets(&self, def: DefId) -> &[Option<DefId>] {
        let (range, first) = self.spread_range(def);
        &self.targets[first..][range]
    }

    /// The nodes of `def`'s spreads, in source order.
    pub fn spreads(&self, def: DefId) -> impl Iterator<Item = Node<'p>> + use<'p> {
        let parsed = self.graph.origin(self.body(def)).0.parsed;
        parsed.spreads[self.spread_range(def).0].iter().map(|index| parsed.tree.node(*index))
    }

    /// `roots` and all that they spread, at any depth. See `Reach` for `enter`.
    pub fn reach(
        &self,
        roots: &[DefId],
        mut enter: impl FnMut(DefId) -> bool,
    ) -> impl Iterator<Item = DefId> {
        let mut reach = Reach::new(roots);
        std::iter::from_fn(move || reach.next(self, &mut enter))
    }
}
