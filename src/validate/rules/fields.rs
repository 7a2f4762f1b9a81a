//! Fields. Their merging has a folder of its own.

use super::fragments::named_type;
use crate::schema::model::TypeId;
use crate::syntax::selections::{TYPENAME, key_and_name};
use crate::syntax::{Kind, Node};
use crate::validate::Rule;
use crate::validate::context::Context;
use crate::validate::wrapped::Wrapped;

/// Field Selections. Gives the field's definition.
pub fn exists<'a>(cx: &mut Context<'a>, field: Node<'a>, parent: TypeId, name: &str) -> Option<Node<'a>> {
    let (schema, owner) = (cx.schema, &cx.schema[parent]);
    if let Some(found) = schema.field(parent, name) {
        return Some(found.node);
    }
    let cure = match owner.possible.iter().find(|object| schema.field(**object, name).is_some()) {
        Some(object) => format!("Did you mean \"... on {} {{ {name} }}\"?", schema[*object].name),
        None => {
            let names = owner.fields.iter().map(|known| known.node.name()).chain([TYPENAME]);
            let otherwise = if cx.is_local && owner.kind != Kind::Union {
                let declaration = format!("extend {} {} {{ {name}: … }}", owner.kind.keyword(), owner.name);
                format!(
                    "A @client field needs a type too. Write \"{declaration}\" in a file, and add that to the schema."
                )
            } else {
                "Correct the name, or add the field to the schema.".to_owned()
            };
            cx.suggest(name, names) + &otherwise
        }
    };
    let what = format!("The type \"{}\" has no field \"{name}\".", owner.name);
    cx.report(Rule::FieldsOnCorrectType, field, what, cure).is_untypable = true;
    None
}

/// Leaf Field Selections. Gives the type that the field's selections are from.
pub fn leaf_or_selections<'a>(cx: &mut Context<'a>, field: Node<'a>, definition: Node<'a>) -> Option<TypeId> {
    let named = Wrapped::of(definition)?.named();
    let id = named_type(
        cx,
        named,
        |it| it.kind != Kind::InputObject,
        (Rule::KnownTypeNames, named, "an output type"),
    )?;
    let (at, what, cure) = match (cx.schema[id].is_composite(), field.first(Kind::SelectionSet)) {
        (true, Some(_)) => return Some(id),
        (false, None) => return None,
        (true, None) => (field, "and selects none of its fields", "Add { … } after it."),
        (false, Some(set)) => (set, "which has no fields", "Remove the selection."),
    };
    let what = format!("The field \"{}\" has the type \"{}\", {what}.", key_and_name(field).1, named.name());
    cx.report(Rule::ScalarLeafs, at, what, cure).is_untypable = true;
    None
}
