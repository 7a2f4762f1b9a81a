//! The numbers by which one expansion knows its files, imports and definitions.

use std::marker::PhantomData;
use std::ops::Range;

use oxc_index::{Idx, define_index_type};

define_index_type! {
    /// A file that the entry reaches. They are numbered depth first, in the order of the imports.
    pub struct ReachedId = u32;
}

define_index_type! {
    /// Imports are numbered by file, and then as written.
    pub struct ImportId = u32;
}

define_index_type! {
    /// Definitions are numbered by file, and then as written. The copies that `A as B` makes come last.
    pub struct DefId = u32;
}

pub const ENTRY: ReachedId = ReachedId::new(0);

/// Consecutive ids. A `Range` of them cannot be iterated on stable Rust.
#[derive(Debug, Clone)]
pub struct IdRange<I> {
    indices: Range<u32>,
    id: PhantomData<I>,
}

impl<I: Idx> IdRange<I> {
    pub fn new(start: I, end: I) -> Self {
        Self { indices: start.index() as u32..end.index() as u32, id: PhantomData }
    }

    pub fn start(&self) -> I {
        I::from_usize(self.indices.start as usize)
    }

    pub fn is_empty(&self) -> bool {
        self.indices.is_empty()
    }

    pub fn contains(&self, id: &I) -> bool {
        self.indices.contains(&(id.index() as u32))
    }

    /// Where `id` stands among these, counted from 0.
    pub fn offset_of(&self, id: I) -> usize {
        id.index() - self.indices.start as usize
    }

    /// The part of a whole table that these ids number.
    pub fn of<'t, T>(&self, table: &'t oxc_index::IndexVec<I, T>) -> &'t [T] {
        &table.raw[self.indices.start as usize..self.indices.end as usize]
    }
}

impl<I> Default for IdRange<I> {
    fn default() -> Self {
        Self { indices: 0..0, id: PhantomData }
    }
}

impl<I: Idx> Iterator for IdRange<I> {
    type Item = I;

    fn next(&mut self) -> Option<I> {
        self.indices.next().map(|index| I::from_usize(index as usize))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<I: Idx> DoubleEndedIterator for IdRange<I> {
    fn next_back(&mut self) -> Option<I> {
        self.indices.next_back().map(|index| I::from_usize(index as usize))
    }
}

impl<I: Idx> ExactSizeIterator for IdRange<I> {}
