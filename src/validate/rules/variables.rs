//! Variables.

use rustc_hash::{FxHashMap, FxHashSet};

use super::arguments::name_of;
use super::fragments::named_type;
use super::values;
use crate::syntax::members::default_value;
use crate::syntax::{Kind, Node};
use crate::validate::context::{Context, Usage, repeats};
use crate::validate::graph::{Graph, VertexId};
use crate::validate::wrapped::Wrapped;
use crate::validate::{Finding, Rule};

/// Of two with one name, the last counts.
fn by_name(owner: Node<'_>) -> FxHashMap<&str, Node<'_>> {
    owner.all(Kind::VariableDefinition).map(|variable| (name_of(variable), variable)).collect()
}

fn title(owner: Node<'_>) -> String {
    match (owner.kind(), owner.name()) {
        (Kind::Fragment, _) => "its fragment".to_owned(),
        (_, "") => "the operation".to_owned(),
        (_, name) => format!("the operation \"{name}\""),
    }
}

/// Variable Uniqueness
pub fn unique_names<'a>(cx: &mut Context<'a>, operation: Node<'a>) {
    let variables = operation.all(Kind::VariableDefinition).filter_map(|it| it.first(Kind::Variable));
    for (first, second) in repeats(variables) {
        let what = format!("The variable \"${}\" is declared more than once.", first.name());
        let at = first.first(Kind::Name).unwrap_or(first);
        cx.report(Rule::UniqueVariableNames, at, what, "Keep one.").relate(second, "It is here too.");
    }
}

/// Variables Are Input Types, and the type of the default
pub fn definition<'a>(cx: &mut Context<'a>, variable: Node<'a>) {
    let Some(wrapped) = Wrapped::of(variable) else { return };
    let misfit = (Rule::VariablesAreInputTypes, wrapped.0, "a scalar, an enum or an input type");
    let (named, name) = (wrapped.named(), wrapped.named().name());
    if named_type(cx, named, |it| !it.is_composite(), misfit).is_some() && cx.schema.is_unused_scalar(name) {
        let what = format!("The schema uses \"{name}\" nowhere, so its server does not know that type.");
        cx.report(
            Rule::KnownTypeNames,
            named,
            what,
            "Give the variable the type of the argument that it is for.",
        );
    }
    if let Some(value) = default_value(variable) {
        values::check(cx, value, cx.position_of(Some(variable)));
    }
}

/// Checks the variables that a fragment declares, and gives the usages of all others.
pub fn of_fragment<'a>(
    cx: &mut Context<'a>,
    owner: Node<'a>,
    mut usages: Vec<Usage<'a>>,
    has_operation: bool,
) -> Vec<Usage<'a>> {
    if owner.kind() != Kind::Fragment || !cx.is_graphql17() {
        return usages;
    }
    let declared = by_name(owner);
    all_are_used(cx, owner, &usages.iter().map(|usage| usage.variable.name()).collect());
    if cx.terms.dialect.fragment_arguments {
        for usage in usages.extract_if(.., |usage| declared.contains_key(usage.variable.name())) {
            // graphql-js finds usages only from an operation.
            if has_operation {
                usage_is_allowed(cx, declared[usage.variable.name()], usage);
            }
        }
    }
    usages
}

/// `reached` are the operation and its fragments.
pub fn of_operation<'a: 'u, 'u>(
    cx: &mut Context<'a>,
    graph: &Graph<'a>,
    reached: &[VertexId],
    usages: impl Iterator<Item = &'u Usage<'a>>,
) {
    let operation = graph[reached[0]].node;
    let (declared, mut used) = (by_name(operation), FxHashSet::default());
    for &usage in usages {
        used.insert(usage.variable.name());
        match declared.get(usage.variable.name()) {
            Some(variable) => usage_is_allowed(cx, *variable, usage),
            None => undefined(cx, operation, usage),
        }
    }
    let targets = || reached.iter().flat_map(|id| graph.targets(*id));
    // A fragment that is registered at run time may use any variable.
    if targets().all(Option::is_some) {
        all_are_used(cx, operation, &used);
    }
    if reached.iter().chain(targets().flatten()).any(|id| graph[*id].has_client_parts) {
        used.extend(reached.iter().flat_map(|id| &graph[*id].client_variables));
        excuse_unsent(&mut cx.findings, operation, &used);
    }
}

/// With its own parts, Apollo Client takes out each variable that the rest does not name.
fn excuse_unsent(findings: &mut [Finding<'_>], operation: Node<'_>, sent: &FxHashSet<&str>) {
    let variables = Vec::from_iter(operation.all(Kind::VariableDefinition));
    for finding in findings.iter_mut().filter(|it| std::ptr::eq(it.at.tree, operation.tree)) {
        let before = &variables[..variables.partition_point(|it| it.index <= finding.at.index)];
        let around = before.last().filter(|it| finding.at.index < it.index + it.record().size);
        finding.is_local |= around.is_some_and(|variable| !sent.contains(name_of(*variable)));
    }
}

/// All Variable Uses Defined
fn undefined<'a>(cx: &mut Context<'a>, operation: Node<'a>, Usage { variable, position }: Usage<'a>) {
    let name = variable.name();
    let near = cx.suggest(name, operation.all(Kind::VariableDefinition).map(name_of));
    let cure = match position.expected {
        Some(expected) => format!("{near}Add \"${name}: {expected}\" to the operation's variables."),
        None => format!("{near}Add it to the operation's variables."),
    };
    let what = format!("The variable \"${name}\" is not declared by {}.", title(operation));
    cx.report(Rule::NoUndefinedVariables, variable, what, cure).relate(operation, "The operation is here.");
}

/// All Variables Used
fn all_are_used<'a>(cx: &mut Context<'a>, owner: Node<'a>, used: &FxHashSet<&str>) {
    for variable in owner.all(Kind::VariableDefinition).filter(|it| !used.contains(name_of(*it))) {
        let what = format!("The variable \"${}\" is not used by {}.", name_of(variable), title(owner));
        cx.report(Rule::NoUnusedVariables, variable, what, "Remove it, or use it.");
    }
}

/// All Variable Usages Are Allowed
fn usage_is_allowed<'a>(
    cx: &mut Context<'a>,
    variable: Node<'a>,
    Usage { variable: used, position }: Usage<'a>,
) {
    let is_known =
        |it: &Wrapped<'_>| cx.type_of(*it).is_some_and(|(_, it)| !cx.schema.is_unused_scalar(it.name));
    let Some((own, expected)) = Wrapped::of(variable).filter(is_known).zip(position.expected) else { return };
    let has_default =
        position.has_default || default_value(variable).is_some_and(|it| it.kind() != Kind::Null);
    // graphql-js overlooks `@oneOf` where the object is required or in a list, and so do its servers.
    let parent = position.parent.filter(|it| it.0.kind() == Kind::NamedType).and_then(|it| cx.type_of(it));
    let needed = if !own.is_subtype_of(if has_default { expected.nullable() } else { expected }) {
        expected.to_string()
    } else if !own.is_non_null() && parent.is_some_and(|(_, it)| it.is_one_of && it.kind == Kind::InputObject)
    {
        format!("{}!", expected.nullable())
    } else {
        return;
    };
    let what = format!(
        "The variable \"${}\" has the type \"{own}\", and is used where \"{needed}\" is needed.",
        used.name()
    );
    let cure = format!("Declare it as \"${}: {needed}\".", used.name());
    cx.report(Rule::VariablesInAllowedPosition, variable, what, cure).relate(used, "It is used here.");
}
