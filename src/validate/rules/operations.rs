//! Operations.

use rustc_hash::FxHashSet;

use crate::schema::model::TypeId;
use crate::syntax::selections::{argument, directive, key_and_name, selections};
use crate::syntax::{Kind, Node};
use crate::validate::Rule;
use crate::validate::context::Context;
use crate::validate::graph::{Graph, VertexId};

/// Operation Type Existence
pub fn root_type_exists<'a>(cx: &mut Context<'a>, operation: Node<'a>) -> Option<TypeId> {
    cx.schema.subject_of(operation).or_else(|| {
        let what = format!("The schema has no {} type.", operation.operation());
        let cure = "If it comes from an import, name it there, or set the schema mode to merge.";
        cx.report(Rule::KnownOperationTypes, operation, what, cure).is_untypable = true;
        None
    })
}

/// Whether the client answers it alone.
pub fn is_all_local(graph: &Graph<'_>, id: VertexId) -> bool {
    let (summary, set) = (&graph[id], &graph[id].sets[0]);
    let is_hollow = |spread: &usize| graph.targets(id)[*spread].is_some_and(|target| graph[target].is_hollow);
    selections(summary.node).next().is_some()
        && set.fields.is_empty()
        && set.spreads.iter().all(is_hollow)
        && (summary.has_client_parts || !set.spreads.is_empty())
}

/// Whether `@skip` or `@include` has a literal that drops the selection.
fn is_dropped(selection: Node<'_>) -> bool {
    [("skip", 1), ("include", 0)].into_iter().any(|(name, flag)| {
        let value = directive(selection, name).and_then(|it| argument(it, "if"));
        value.is_some_and(|value| value.kind() == Kind::Boolean && value.flag() == flag)
    })
}

/// Single Root Field
pub fn single_root_field<'a>(cx: &mut Context<'a>, graph: &Graph<'a>, id: VertexId) {
    const RULE: Rule = Rule::SingleFieldSubscriptions;
    let operation = graph[id].node;
    let Some(root) = graph[id].subject.filter(|_| operation.operation() == "subscription") else { return };
    let (mut fields, mut keys, mut condition) = (Vec::new(), FxHashSet::default(), None);
    graph.walk((id, operation), (), |selection, fragment, ()| {
        condition = condition.or_else(|| directive(selection, "skip").or(directive(selection, "include")));
        if is_dropped(selection) {
            return None;
        }
        if selection.kind() == Kind::Field {
            fields.extend(keys.insert(selection.name()).then_some(selection));
            return None;
        }
        let on = fragment.map_or(selection, |it| it.node).first(Kind::NamedType);
        on.is_none_or(|on| cx.schema.id(on.name()).is_some_and(|on| cx.schema.includes(on, root)))
            .then_some(())
    });
    if let Some(condition) = condition.filter(|_| cx.is_graphql17()) {
        let what = format!("\"@{}\" cannot stand at the top of a subscription.", condition.name());
        cx.report(RULE, condition, what, "Remove it, and decide in your code whether to subscribe.");
        return;
    }
    if let Some(set) = operation.first(Kind::SelectionSet).filter(|_| fields.is_empty() && cx.is_graphql17())
    {
        cx.report(RULE, set, "This subscription selects no field.", "Select the one to subscribe to.");
    }
    if let [first, second, ..] = fields[..] {
        let what = "A subscription has only one field at its top, and this is a second.";
        cx.report(RULE, second, what, "Move it into a subscription of its own.")
            .relate(first, "The first is here.");
    }
    for field in fields.into_iter().filter(|field| key_and_name(*field).1.starts_with("__")) {
        let what = format!("\"{}\" cannot stand at the top of a subscription.", key_and_name(field).1);
        cx.report(RULE, field, what, "Remove it.");
    }
}

/// Not in the specification, but servers that are built on graphql-js refuse it.
pub fn shallow_introspection<'a>(cx: &mut Context<'a>, graph: &Graph<'a>, id: VertexId, field: Node<'a>) {
    const LISTS: [&str; 4] = ["fields", "interfaces", "possibleTypes", "inputFields"];
    if !matches!(key_and_name(field).1, "__schema" | "__type") {
        return;
    }
    let mut too_deep = None;
    graph.walk((id, field), 0, |selection, _, depth| {
        let depth =
            depth + u8::from(selection.kind() == Kind::Field && LISTS.contains(&key_and_name(selection).1));
        too_deep = too_deep.or((depth > 2).then_some(selection));
        too_deep.is_none().then_some(depth)
    });
    if let Some(third) = too_deep {
        let what = "This introspection goes through three lists of fields or types, and servers allow two.";
        let cure = "Ask for all types at the top, and follow them by name.";
        cx.report(Rule::MaxIntrospectionDepth, field, what, cure).relate(third, "The third is here.");
    }
}
