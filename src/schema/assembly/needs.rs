//! The types and directives that a definition refers to.

use crate::link::graph::{Key, Space};
use crate::syntax::members::{BUILT_IN_SCALARS, Fields, members};
use crate::syntax::{Kind, Node};

pub struct Need<'p> {
    pub key: Key<'p>,
    pub at: u32,
    pub is_field_type: bool,
}

/// In the order that graphql-import finds them, which decides the order of the schema.
pub fn collect<'p>(definition: Node<'p>, fields: &Fields<'_>, needs: &mut Vec<Need<'p>>) {
    directives(definition, needs);
    match definition.kind() {
        Kind::Object | Kind::Interface => {
            definition.all(Kind::NamedType).for_each(|parent| named_type(parent, false, needs))
        }
        Kind::DirectiveDefinition => {
            definition.all(Kind::InputValue).for_each(|argument| member(argument, needs))
        }
        _ => {}
    }
    members(definition).filter(|node| fields.admits(*node)).for_each(|node| member(node, needs));
}

fn member<'p>(node: Node<'p>, needs: &mut Vec<Need<'p>>) {
    let reference = if node.kind() == Kind::NamedType { Some(node) } else { node.type_reference() };
    if let Some(named) = reference.and_then(|reference| reference.descendants(Kind::NamedType).next()) {
        named_type(named, node.kind() == Kind::FieldDefinition, needs);
    }
    directives(node, needs);
    node.all(Kind::InputValue).for_each(|argument| member(argument, needs));
}

fn named_type<'p>(node: Node<'p>, is_field_type: bool, needs: &mut Vec<Need<'p>>) {
    let name = node.name();
    if !BUILT_IN_SCALARS.contains(&name) && !name.starts_with("__") {
        needs.push(Need { key: (Space::Type, name), at: node.start(), is_field_type });
    }
}

fn directives<'p>(node: Node<'p>, needs: &mut Vec<Need<'p>>) {
    let custom = node
        .all(Kind::Directive)
        .filter(|directive| !matches!(directive.name(), "deprecated" | "skip" | "include"));
    needs.extend(custom.map(|directive| Need {
        key: (Space::Directive, directive.name()),
        at: directive.start(),
        is_field_type: false,
    }));
}
