//! Finds the fields that some selections ask of one object type, through inline fragments and spreads.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::document::{Document, conditions, is_deferred};
use super::guards::{Condition, Guard, Guards};
use crate::schema::model::{Schema, TypeId};
use crate::syntax::selections::{Identity, selections};
use crate::syntax::{Kind, Node};

/// Past this many selections, a fragment is referred to and not copied, so that a long chain of them stays linear.
const MOST_COPIED: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Delivery {
    AtOnce,
    /// In a deferred inline fragment, whose fields and spreads GraphQL Code Generator lets arrive one by one.
    Apart,
    /// With the other fields of this spread.
    With(Identity),
}

/// Where a selection lies, as far as `is_left_optional` cares.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Layer {
    Top,
    /// The innermost fragment around it has no condition.
    Inner,
    InnerConditional,
    /// Somewhere in a fragment that stands at the top and is conditional or deferred.
    SetApart,
}

/// What the fragments around a selection say of it.
#[derive(Clone, Copy)]
pub struct Context {
    /// The type on which the selection is written.
    pub parent: TypeId,
    pub case: u32,
    pub guard: Guard,
    pub is_conditional: bool,
    pub delivery: Delivery,
    pub layer: Layer,
}

impl Context {
    pub fn is_plain(self) -> bool {
        !self.is_conditional && self.delivery == Delivery::AtOnce
    }
}

/// One place where a field is selected. The guard includes the field's own directives.
#[derive(Clone, Copy)]
pub struct Use<'a> {
    pub field: Node<'a>,
    /// Whether the field itself has `@skip` or `@include`.
    pub has_condition: bool,
    pub context: Context,
}

/// Those of one key, which nearly always has one.
pub type Uses<'a> = SmallVec<[Use<'a>; 1]>;

#[derive(Default)]
pub struct Collected<'a> {
    /// The uses of each key.
    pub keys: Vec<Uses<'a>>,
    /// The fragments that were not copied.
    pub referred: Vec<(Node<'a>, Context)>,
}

/// How far a fragment has been walked. Each step is taken once, whatever the number of paths to the fragment.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Walked {
    UnderOneGuard,
    UnderAnyGuard,
    Plainly,
}

pub struct Collector<'c, 'a> {
    schema: &'c Schema<'a>,
    document: &'c Document<'a>,
    guards: &'c mut Guards<'a>,
    object: TypeId,
    collected: Collected<'a>,
    places: FxHashMap<&'a str, usize>,
    /// By fragment and case.
    walked: FxHashMap<(&'a str, u32), Walked>,
    queue: VecDeque<(Node<'a>, Context)>,
    copied: usize,
}

impl<'c, 'a> Collector<'c, 'a> {
    pub fn new(
        schema: &'c Schema<'a>,
        document: &'c Document<'a>,
        guards: &'c mut Guards<'a>,
        object: TypeId,
    ) -> Self {
        let (collected, places, walked, queue) = Default::default();
        Self { schema, document, guards, object, collected, places, walked, queue, copied: 0 }
    }

    /// Each of `owners` is a definition or a field, with the type of its selections and its case.
    pub fn collect(mut self, owners: impl Iterator<Item = (Node<'a>, TypeId, u32)>) -> Collected<'a> {
        for (owner, parent, case) in owners {
            let guard = self.guards.of_case(case);
            self.walk(
                owner,
                Context {
                    parent,
                    case,
                    guard,
                    is_conditional: false,
                    delivery: Delivery::AtOnce,
                    layer: Layer::Top,
                },
            );
        }
        while let Some((fragment, context)) = self.queue.pop_front() {
            self.walk(fragment, context);
        }
        self.collected
    }

    /// In GraphQL Code Generator's order, which `is_left_optional` goes by: inline fragments, fields, conditional
    /// fragments, and what is spread breadth first. Only inline fragments recurse, within the nesting limit.
    fn walk(&mut self, owner: Node<'a>, context: Context) {
        let mut in_order = SmallVec::<[_; 8]>::from_iter(selections(owner));
        self.places.reserve(in_order.len());
        self.collected.keys.reserve(in_order.len());
        in_order.sort_by_key(|selection| match selection.kind() {
            Kind::Field => 1,
            _ if conditions(*selection).next().is_some() => 2,
            _ => 0,
        });
        for selection in in_order {
            match selection.kind() {
                Kind::Field => self.field(selection, context),
                Kind::Spread => self.spread(selection, context),
                _ => {
                    if let Some(inner) = self.enter(selection, selection, context) {
                        self.walk(selection, inner);
                    }
                }
            }
        }
    }

    /// The context inside `fragment`, which `selection` spreads or is, if it applies to the object.
    fn enter(&mut self, selection: Node<'a>, fragment: Node<'a>, outer: Context) -> Option<Context> {
        let parent = self.schema.subject_of(fragment).unwrap_or(outer.parent);
        if !self.schema.includes(parent, self.object) {
            return None;
        }
        let delivery = match (selection.kind(), is_deferred(selection), outer.delivery) {
            (Kind::Spread, true, _) | (Kind::Spread, _, Delivery::Apart) => {
                Delivery::With(Identity::of(selection))
            }
            (_, true, _) => Delivery::Apart,
            (_, false, delivery) => delivery,
        };
        let has_condition = conditions(selection).next().is_some();
        let layer = match outer.layer {
            Layer::SetApart => Layer::SetApart,
            Layer::Top if has_condition || is_deferred(selection) => Layer::SetApart,
            _ if has_condition => Layer::InnerConditional,
            _ => Layer::Inner,
        };
        let guard = self.guards.within(outer.guard, selection);
        Some(Context {
            parent,
            guard,
            is_conditional: outer.is_conditional || has_condition,
            delivery,
            layer,
            ..outer
        })
    }

    #[inline(never)]
    fn field(&mut self, field: Node<'a>, context: Context) {
        let keys = &mut self.collected.keys;
        let place = *self.places.entry(field.name()).or_insert(keys.len());
        let has_directive = field.first(Kind::Directive).is_some();
        let guard = if has_directive { self.guards.within(context.guard, field) } else { context.guard };
        let has_condition = has_directive && conditions(field).next().is_some();
        let this = Use { field, has_condition, context: Context { guard, ..context } };
        match keys.get_mut(place) {
            Some(uses) => uses.push(this),
            None => keys.push(Uses::from_buf([this])),
        }
    }

    #[inline(never)]
    fn spread(&mut self, spread: Node<'a>, outer: Context) {
        let name = spread.name();
        let Some(fragment) = self.document.fragment(name) else { return };
        let Some(mut context) = self.enter(spread, fragment, outer) else { return };
        let walked = match self.walked.get(&(name, context.case)) {
            Some(Walked::Plainly) => return,
            _ if context.is_plain() => Walked::Plainly,
            Some(Walked::UnderAnyGuard) => return,
            None => Walked::UnderOneGuard,
            Some(Walked::UnderOneGuard) => {
                let base = self.guards.of_case(context.case);
                let guard = self.guards.and(base, Condition::Reached(Identity::of(fragment)));
                context = Context { guard, is_conditional: true, delivery: Delivery::AtOnce, ..context };
                Walked::UnderAnyGuard
            }
        };
        self.walked.insert((name, context.case), walked);
        let copied = self.copied + selections(fragment).take(MOST_COPIED + 1).count();
        if copied > MOST_COPIED && context.delivery == Delivery::AtOnce && self.document.stands_alone(name) {
            self.collected.referred.push((fragment, context));
        } else {
            self.copied = copied;
            self.queue.push_back((fragment, context));
        }
    }
}
