//! `@defer` and `@stream`, for which graphql has rules from version 17 on.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::syntax::selections::{argument, directive};
use crate::syntax::{Kind, Node};
use crate::validate::Rule;
use crate::validate::context::Context;
use crate::validate::graph::{Graph, VertexId};
use crate::validate::wrapped::Wrapped;

fn is_incremental(directive: &Node<'_>) -> bool {
    matches!(directive.name(), "defer" | "stream")
}

/// Defer And Stream Directives Are Used On Valid Root Field
pub fn not_on_root_fields<'a>(cx: &mut Context<'a>, graph: &Graph<'a>, id: VertexId) {
    let operation = graph[id].node;
    if !cx.is_graphql17() || operation.operation() == "query" || graph[id].subject.is_none() {
        return;
    }
    let mut spread = FxHashSet::default();
    graph.walk((id, operation), (), |selection, fragment, ()| {
        // graphql-js looks only at the first spread of a fragment.
        if selection.kind() == Kind::Spread && (!spread.insert(selection.name()) || fragment.is_none()) {
            return None;
        }
        let is_field = selection.kind() == Kind::Field;
        if let Some(found) = directive(selection, if is_field { "stream" } else { "defer" }) {
            let what =
                format!("\"@{}\" cannot stand at the top of a {}.", found.name(), operation.operation());
            cx.report(
                Rule::DeferStreamDirectiveOnRootField,
                found,
                what,
                "Move it further in, or remove it.",
            );
        }
        (!is_field).then_some(())
    });
}

/// Whether a selection is there whatever the variables are.
fn is_certain(selection: Node<'_>) -> bool {
    let is_literal = |value: Node<'_>, flag| value.kind() == Kind::Boolean && value.flag() == flag;
    directive(selection, "skip").is_none_or(|it| argument(it, "if").is_some_and(|value| is_literal(value, 0)))
        && directive(selection, "include")
            .is_none_or(|it| argument(it, "if").is_none_or(|value| is_literal(value, 1)))
}

/// Defer And Stream Directives Are Used On Valid Operations
pub fn not_in_subscriptions<'a>(cx: &mut Context<'a>, graph: &Graph<'a>, id: VertexId) {
    if !cx.is_graphql17() || graph[id].node.operation() != "subscription" {
        return;
    }
    let can_be_false = |value: Node<'_>| {
        value.kind() == Kind::Variable || (value.kind(), value.flag()) == (Kind::Boolean, 0)
    };
    graph.walk((id, graph[id].node), (), |selection, _, ()| {
        is_certain(selection).then(|| {
            let found = selection.all(Kind::Directive).filter(is_incremental);
            for found in found.filter(|it| !argument(*it, "if").is_some_and(can_be_false)) {
                let what = format!("A subscription cannot use \"@{}\".", found.name());
                let cure = "Remove it, or give it an argument \"if\" that is false in subscriptions.";
                cx.report(Rule::DeferStreamDirectiveOnValidOperations, found, what, cure);
            }
        })
    });
}

/// The first half of Defer And Stream Directive Labels Are Unique. Tells whether there is a label to compare.
pub fn has_static_label<'a>(cx: &mut Context<'a>, directive: Node<'a>) -> bool {
    let label = argument(directive, "label").filter(|_| cx.is_graphql17() && is_incremental(&directive));
    let kind = label.map_or(Kind::Null, Node::kind);
    if !matches!(kind, Kind::Null | Kind::String) {
        cx.report(
            Rule::DeferStreamDirectiveLabel,
            directive,
            "This label is not a string.",
            "Write it in double quotes.",
        );
    }
    kind == Kind::String
}

/// The second half.
pub fn unique_labels<'a: 'n, 'n>(cx: &mut Context<'a>, labelled: impl Iterator<Item = &'n Node<'a>>) {
    let mut firsts = FxHashMap::default();
    for &directive in labelled {
        let label = argument(directive, "label").map_or("", Node::text);
        match firsts.get(label) {
            None => drop(firsts.insert(label, directive)),
            Some(&first) => {
                cx.report(
                    Rule::DeferStreamDirectiveLabel,
                    first,
                    "This label is used twice.",
                    "Change one of them.",
                )
                .relate(directive, "It is here too.");
            }
        }
    }
}

/// Stream Directives Are Used On List Fields
pub fn streams_a_list<'a>(cx: &mut Context<'a>, field: Node<'a>, definition: Node<'a>) {
    if !cx.is_graphql17() || Wrapped::of(definition).and_then(Wrapped::item).is_some() {
        return;
    }
    for stream in field.all(Kind::Directive).filter(|it| it.name() == "stream") {
        let what = format!("\"@stream\" is for lists, and \"{}\" is none.", definition.name());
        cx.report(
            Rule::StreamDirectiveOnListField,
            stream,
            what,
            "Use \"@defer\" on a fragment around the field.",
        );
    }
}
