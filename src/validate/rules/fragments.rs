//! Fragments.

use crate::schema::model::{Type, TypeId};
use crate::syntax::Node;
use crate::validate::Rule;
use crate::validate::context::Context;

/// Looks a type up. For one that does not `fit`, `misfit` has the rule, the place, and words for those that do.
pub fn named_type<'a>(
    cx: &mut Context<'a>,
    named: Node<'a>,
    fits: fn(&Type<'_>) -> bool,
    misfit: (Rule, Node<'a>, &str),
) -> Option<TypeId> {
    let (schema, name, (rule, at, expected)) = (cx.schema, named.name(), misfit);
    let finding = match schema.id(name) {
        Some(id) if fits(&schema[id]) => return Some(id),
        Some(_) => {
            cx.report(rule, at, format!("The type \"{name}\" cannot stand here."), format!("Use {expected}."))
        }
        None => {
            let near = cx.suggest(name, schema.types().filter(|it| fits(it)).map(|it| it.name));
            let cure = near + "Correct the name, or add the type to the schema.";
            cx.report(Rule::KnownTypeNames, named, format!("The schema has no type \"{name}\"."), cure)
        }
    };
    finding.is_untypable = true;
    None
}

/// Fragment Spread Type Existence, and Fragments on Object, Interface or Union Types
pub fn type_condition<'a>(cx: &mut Context<'a>, named: Node<'a>) -> Option<TypeId> {
    let misfit = (Rule::FragmentsOnCompositeTypes, named, "an object type, an interface or a union");
    named_type(cx, named, |it| it.is_composite(), misfit)
}

/// Fragment Spread Is Possible
pub fn is_possible<'a>(
    cx: &mut Context<'a>,
    at: Node<'a>,
    parent: Option<TypeId>,
    condition: Option<TypeId>,
) {
    let Some((parent, condition)) = parent.zip(condition) else { return };
    if !cx.schema.overlap(parent, condition) {
        let (parent, condition) = (cx.schema[parent].name, cx.schema[condition].name);
        let what = format!("This fragment is on \"{condition}\", and no \"{parent}\" can be of that type.");
        cx.report(Rule::PossibleFragmentSpreads, at, what, "Move it to a field of that type, or remove it.");
    }
}
