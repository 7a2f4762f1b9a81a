//! Whether two fields of one key can merge, apart from their selections.

use super::RULE;
use crate::diagnostic::THE_OTHER;
use crate::schema::model::{Schema, TypeId};
use crate::syntax::selections::{directive, key_and_name, value_of};
use crate::syntax::{Kind, Node};
use crate::validate::context::Context;
use crate::validate::summary::Selected;
use crate::validate::wrapped::Wrapped;

#[derive(Clone, Copy)]
pub enum Reason<'a> {
    Names,
    Arguments,
    Stream,
    Types(Wrapped<'a>, Wrapped<'a>),
    /// Of two spreads of one fragment.
    FragmentArguments,
}

pub struct Conflict<'a> {
    /// The two that stand in one selection set.
    pub outer: [Node<'a>; 2],
    /// The two that differ, which are the same or lie within them.
    pub inner: [Node<'a>; 2],
    pub reason: Reason<'a>,
}

impl<'a> Conflict<'a> {
    pub fn report(&self, cx: &mut Context<'a>) {
        let Self { outer, inner: [one, other], reason } = *self;
        let (key, name) = key_and_name(one);
        let what = match reason {
            Reason::Names => {
                format!("\"{key}\" stands for both \"{name}\" and \"{}\".", key_and_name(other).1)
            }
            Reason::Arguments => format!("\"{key}\" is selected twice, with different arguments."),
            Reason::Stream => format!("\"{key}\" is streamed, so it can be selected only once."),
            Reason::Types(one, other) => {
                format!("\"{key}\" has both the type \"{one}\" and the type \"{other}\".")
            }
            Reason::FragmentArguments => {
                "This fragment is spread twice, with different arguments.".to_owned()
            }
        };
        let cure = match reason {
            Reason::FragmentArguments => {
                "Give both the same, or spread them under fields with different aliases."
            }
            _ => "Give one of them another alias.",
        };
        if one.index == outer[0].index && std::ptr::eq(one.tree, outer[0].tree) {
            cx.report(RULE, one, what, cure).relate(other, THE_OTHER);
        } else {
            let what = format!("Two selections of \"{}\" cannot merge: {what}", outer[0].name());
            cx.report(RULE, outer[0], what, cure).relate(one, "One is here.").relate(other, THE_OTHER);
        }
    }
}

/// The parent, if it is an object type. No value is of two of those, so their fields never meet.
pub fn object_of(schema: &Schema<'_>, field: &Selected<'_>) -> Option<TypeId> {
    field.parent.filter(|parent| schema[*parent].kind == Kind::Object)
}

/// For two fields that can meet in one object.
pub fn as_fields<'a>(one: Node<'a>, other: Node<'a>) -> Option<Reason<'a>> {
    if key_and_name(one).1 != key_and_name(other).1 {
        return Some(Reason::Names);
    }
    (!same_pairs(one, other, Kind::Argument)).then_some(Reason::Arguments)
}

/// SameResponseShape, for any two fields.
pub fn as_shapes<'a>(cx: &Context<'a>, one: &Selected<'a>, other: &Selected<'a>) -> Option<Reason<'a>> {
    if cx.is_graphql17() && [one, other].iter().any(|it| directive(it.node, "stream").is_some()) {
        return Some(Reason::Stream);
    }
    let (one, other) = one.returns.zip(other.returns)?;
    let is_leaf = |wrapped| cx.type_of(wrapped).is_some_and(|(_, it)| it.is_leaf());
    let differs = !one.wrappers().eq(other.wrappers())
        || (one.named().name() != other.named().name() && (is_leaf(one) || is_leaf(other)));
    differs.then_some(Reason::Types(one, other))
}

/// The arguments or the fields of an object, by name.
pub fn sorted_pairs(owner: Node<'_>, kind: Kind) -> Vec<Node<'_>> {
    let mut pairs = Vec::from_iter(owner.all(kind));
    pairs.sort_by_key(|pair| pair.name());
    pairs
}

/// In any order. Recursion is bounded by the nesting limit.
fn same_pairs(one: Node<'_>, other: Node<'_>, kind: Kind) -> bool {
    let (mine, theirs) = (sorted_pairs(one, kind), sorted_pairs(other, kind));
    if mine.len() != theirs.len() {
        return false;
    }
    // Of two arguments with one name, graphql-js compares both with the other field's last.
    let rival = |place: usize, name: &str| match kind {
        Kind::Argument => theirs[..theirs.partition_point(|it| it.name() <= name)].last(),
        _ => theirs.get(place),
    };
    mine.iter().enumerate().all(|(place, pair)| {
        rival(place, pair.name())
            .is_some_and(|it| it.name() == pair.name() && same_value(value_of(*pair), value_of(*it)))
    })
}

pub fn same_value(one: Node<'_>, other: Node<'_>) -> bool {
    match (one.kind(), other.kind()) {
        (Kind::ObjectValue, Kind::ObjectValue) => same_pairs(one, other, Kind::ObjectField),
        (Kind::List, Kind::List) => {
            one.children().count() == other.children().count()
                && one.children().zip(other.children()).all(|(mine, theirs)| same_value(mine, theirs))
        }
        _ => one.same_as(other),
    }
}

/// What it costs to compare a field with another.
pub fn steps(field: Node<'_>) -> usize {
    1 + field.all(Kind::Argument).map(|argument| argument.records().len()).sum::<usize>() / 4
}
