//! Directives.

use crate::syntax::{Kind, Node};
use crate::validate::Rule;
use crate::validate::context::{Context, repeats};

/// Directives Are Defined. Gives the definition.
pub fn is_defined<'a>(cx: &mut Context<'a>, directive: Node<'a>) -> Option<Node<'a>> {
    let name = directive.name();
    let definition = cx.schema.directive(name);
    if definition.is_none() && !cx.terms.allows_unknown_directives {
        let near = cx.suggest(name, cx.schema.directive_names().into_iter());
        let cure = near
            + "Correct the name. If it is your client's own, declare it in a file, and add that to the schema.";
        cx.report(
            Rule::KnownDirectives,
            directive,
            format!("The schema has no directive \"@{name}\"."),
            cure,
        );
    }
    definition
}

/// Directives Are in Valid Locations
pub fn is_in_valid_location<'a>(
    cx: &mut Context<'a>,
    directive: Node<'a>,
    definition: Option<Node<'a>>,
    location: &str,
) {
    let Some(definition) = definition else { return };
    let allowed = || definition.all(Kind::Name).skip(1).map(Node::text);
    if allowed().all(|it| it != location) {
        let what = format!("The directive \"@{}\" cannot stand on {location}.", directive.name());
        let cure = format!("Remove it. It is for {}.", Vec::from_iter(allowed()).join(", "));
        cx.report(Rule::KnownDirectives, directive, what, cure);
    }
}

/// Directives Are Unique per Location
pub fn are_unique<'a>(cx: &mut Context<'a>, directives: impl Iterator<Item = Node<'a>> + Clone) {
    for (first, second) in repeats(directives) {
        if cx.schema.directive(first.name()).is_some_and(|definition| definition.flag() == 0) {
            let what = format!("The directive \"@{}\" is not repeatable.", first.name());
            cx.report(Rule::UniqueDirectivesPerLocation, first, what, "Keep one.")
                .relate(second, "It is here too.");
        }
    }
}
