//! Under which conditions a selection is in the result.
//!
//! In `boat { id } boat @include(if: $long) { length }`, `boat` and `id` are always there and `length` is not. With
//! the same `@include` on both, `boat` may be missing, but if it is there it has both. Guards tell these apart.

use rustc_hash::FxHashMap;

use super::document::{Document, conditions, is_deferred};
use crate::syntax::selections::Identity;
use crate::syntax::{Kind, Node};

/// A list of conditions that must all hold.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Guard(u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Condition<'a> {
    /// `@skip` or `@include`, and the name of its variable.
    Variable(&'a str, &'a str),
    /// That this node is in the result, for a reason that is not followed further.
    Reached(Identity),
    /// That the enclosing field is there because of the selections of this case. See `Guards::cases`.
    Case(u32),
}

/// The case of the selections that are there whenever their field is.
pub const CERTAIN: u32 = 0;

/// Giving up on a longer list only makes a field optional that need not be.
const LONGEST_COMPARED: usize = 32;

pub struct Guards<'a> {
    /// Where fragments have variables of their own, one name may mean two values.
    compares_variables: bool,
    ids: FxHashMap<(Guard, Condition<'a>), Guard>,
    /// For each guard but `ALWAYS`, the one without its last condition.
    shorter: Vec<Guard>,
}

impl<'a> Guards<'a> {
    const ALWAYS: Guard = Guard(u32::MAX);

    pub fn new(document: &Document<'a>) -> Self {
        let mut fragments = document.definitions.iter().filter(|node| node.kind() == Kind::Fragment);
        let compares_variables = fragments.all(|fragment| fragment.first(Kind::VariableDefinition).is_none());
        Self { compares_variables, ids: FxHashMap::default(), shorter: Vec::new() }
    }

    pub fn of_case(&mut self, case: u32) -> Guard {
        if case == CERTAIN { Self::ALWAYS } else { self.and(Self::ALWAYS, Condition::Case(case)) }
    }

    pub fn and(&mut self, guard: Guard, condition: Condition<'a>) -> Guard {
        *self.ids.entry((guard, condition)).or_insert_with(|| {
            self.shorter.push(guard);
            Guard(self.shorter.len() as u32 - 1)
        })
    }

    /// `guard` with what the directives of `selection` add.
    pub fn within(&mut self, mut guard: Guard, selection: Node<'a>) -> Guard {
        for directive in conditions(selection) {
            let condition = match directive.descendants(Kind::Variable).next() {
                Some(variable) if self.compares_variables => {
                    Condition::Variable(directive.name(), variable.name())
                }
                _ => Condition::Reached(Identity::of(directive)),
            };
            guard = self.and(guard, condition);
        }
        if is_deferred(selection) {
            self.and(guard, Condition::Reached(Identity::of(selection)))
        } else {
            guard
        }
    }

    /// `guard` and the guards that hold whenever it does.
    fn implied_by(&self, guard: Guard) -> impl Iterator<Item = Guard> {
        let shorter = std::iter::successors(Some(guard), |guard| self.shorter.get(guard.0 as usize).copied());
        shorter.take(LONGEST_COMPARED).chain([Self::ALWAYS])
    }

    /// Sorts the selections of one field into cases, given the guards of the ways to each. Those of one case are
    /// there together, and at least one case is there whenever the field is.
    pub fn cases(&self, ways: &[Vec<Guard>]) -> Vec<u32> {
        let all = || ways.iter().flatten().copied();
        let is_common =
            |candidate: &Guard| all().all(|guard| self.implied_by(guard).any(|each| each == *candidate));
        let common = all().next().and_then(|first| self.implied_by(first).find(is_common));
        let mut numbers: FxHashMap<&[Guard], u32> = FxHashMap::default();
        let mut cases = Vec::from_iter(ways.iter().map(|guards| {
            let next = numbers.len() as u32 + 1;
            let is_certain = common.is_some_and(|common| guards.contains(&common));
            if is_certain { CERTAIN } else { *numbers.entry(guards).or_insert(next) }
        }));
        if cases.iter().all(|case| *case == cases[0]) {
            cases.fill(CERTAIN);
        }
        cases
    }
}
