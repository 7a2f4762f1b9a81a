//! A type with its lists and its `!`, read where it is written.

use std::fmt;

use crate::syntax::{Kind, Node};

/// A `NamedType`, a `ListType` or a `NonNullType`.
#[derive(Clone, Copy)]
pub struct Wrapped<'a>(pub Node<'a>);

impl<'a> Wrapped<'a> {
    /// The type of a field, an argument or a variable.
    pub fn of(owner: Node<'a>) -> Option<Self> {
        owner.type_reference().map(Self)
    }

    fn inside(self, wrapper: Kind) -> Option<Self> {
        (self.0.kind() == wrapper).then(|| Self::of(self.0)).flatten()
    }

    pub fn is_non_null(self) -> bool {
        self.0.kind() == Kind::NonNullType
    }

    pub fn nullable(self) -> Self {
        self.inside(Kind::NonNullType).unwrap_or(self)
    }

    /// What it is a list of.
    pub fn item(self) -> Option<Self> {
        self.nullable().inside(Kind::ListType)
    }

    /// The `NamedType` at its core.
    pub fn named(self) -> Node<'a> {
        self.0.descendants(Kind::NamedType).next().unwrap_or(self.0)
    }

    /// The kinds of its wrappers, from the outside in.
    pub fn wrappers(self) -> impl Iterator<Item = Kind> {
        self.0.records().iter().map(|record| record.kind).take_while(|kind| *kind != Kind::NamedType)
    }

    /// Whether each value of this input type is one of `other`. Recursion is bounded by the nesting limit.
    pub fn is_subtype_of(self, other: Self) -> bool {
        (self.is_non_null() || !other.is_non_null())
            && match (self.item(), other.item()) {
                (Some(mine), Some(theirs)) => mine.is_subtype_of(theirs),
                (None, None) => self.named().name() == other.named().name(),
                _ => false,
            }
    }
}

impl fmt::Display for Wrapped<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let wrappers = Vec::from_iter(self.wrappers());
        wrappers.iter().filter(|kind| **kind == Kind::ListType).try_for_each(|_| out.write_str("["))?;
        out.write_str(self.named().name())?;
        wrappers
            .iter()
            .rev()
            .try_for_each(|kind| out.write_str(if *kind == Kind::ListType { "]" } else { "!" }))
    }
}
