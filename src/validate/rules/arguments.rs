//! The arguments of fields, directives and spreads.

use rustc_hash::FxHashMap;

use super::{deprecated, values};
use crate::syntax::selections::{key_and_name, value_of};
use crate::syntax::{Kind, Node};
use crate::validate::Rule;
use crate::validate::context::{Context, is_required, repeats};
use crate::validate::wrapped::Wrapped;

/// Up to this many arguments, a search is faster than a map.
const FEW: usize = 8;

/// `definition` is that of the field, the directive or the fragment, if there is one.
pub fn check<'a>(cx: &mut Context<'a>, owner: Node<'a>, definition: Option<Node<'a>>) {
    let given = owner.all(Kind::Argument);
    let has_many = given.clone().nth(FEW).is_some();
    let index =
        |nodes: &mut dyn Iterator<Item = Node<'a>>| FxHashMap::from_iter(nodes.map(|it| (name_of(it), it)));
    let maps = has_many.then(|| (index(&mut declared(definition)), index(&mut given.clone())));
    if owner.kind() != Kind::Spread {
        are_unique(cx, owner);
    }
    for argument in given.clone() {
        let name = argument.name();
        let known = match &maps {
            Some((declared, _)) => declared.get(name).copied(),
            None => declared(definition).filter(|it| name_of(*it) == name).last(),
        };
        match known {
            Some(known) => deprecated::argument(cx, argument, known),
            None if definition.is_some() => unknown(cx, owner, argument, declared(definition)),
            None => {}
        }
        let mut position = cx.position_of(known);
        // graphql-js overlooks the default of a fragment's variable, and so do the servers that are built on it.
        position.has_default &= owner.kind() != Kind::Spread;
        values::check(cx, value_of(argument), position);
    }
    let is_given = |name| match &maps {
        Some((_, given)) => given.contains_key(name),
        None => given.clone().any(|it| it.name() == name),
    };
    for known in declared(definition).filter(|it| is_required(*it) && !is_given(name_of(*it))) {
        missing(cx, owner, known);
    }
}

fn declared(definition: Option<Node<'_>>) -> impl Iterator<Item = Node<'_>> {
    let children = definition.into_iter().flat_map(Node::children);
    children.filter(|child| matches!(child.kind(), Kind::InputValue | Kind::VariableDefinition))
}

/// Of an argument, or of what declares one.
pub fn name_of(node: Node<'_>) -> &str {
    match node.kind() {
        Kind::VariableDefinition => node.first(Kind::Variable).map_or("", Node::name),
        _ => node.name(),
    }
}

fn title(owner: Node<'_>) -> String {
    match owner.kind() {
        Kind::Field => format!("The field \"{}\"", key_and_name(owner).1),
        Kind::Directive => format!("The directive \"@{}\"", owner.name()),
        _ => "This fragment".to_owned(),
    }
}

/// Argument Names
fn unknown<'a>(
    cx: &mut Context<'a>,
    owner: Node<'a>,
    argument: Node<'a>,
    declared: impl Iterator<Item = Node<'a>>,
) {
    let what = format!("{} has no argument \"{}\".", title(owner), argument.name());
    let cure =
        cx.suggest(argument.name(), declared.map(name_of)) + "Correct the name, or remove the argument.";
    cx.report(Rule::KnownArgumentNames, argument, what, cure);
}

/// Argument Uniqueness
fn are_unique<'a>(cx: &mut Context<'a>, owner: Node<'a>) {
    for (first, second) in repeats(owner.all(Kind::Argument)) {
        let what = format!("The argument \"{}\" is given more than once.", first.name());
        cx.report(Rule::UniqueArgumentNames, first, what, "Keep one.").relate(second, "It is here too.");
    }
}

/// Required Arguments
fn missing<'a>(cx: &mut Context<'a>, owner: Node<'a>, known: Node<'a>) {
    let Some(expected) = Wrapped::of(known) else { return };
    let what = format!("{} needs the argument \"{}\".", title(owner), name_of(known));
    cx.report(
        Rule::ProvidedRequiredArguments,
        owner,
        what,
        format!("Give it a value of the type \"{expected}\"."),
    );
}
