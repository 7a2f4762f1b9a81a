//! The schema's own types in the module, as GraphQL Code Generator's `typescript` plugin has them.

use std::fmt::Write;

use super::exports::Exports;
use super::schema_types::{SchemaTypes, default_type, has_default};
use crate::schema::model::{Field, Reference, Type, TypeId};
use crate::syntax::Kind;
use crate::typegen::comment::Comment;

/// The types that `write_scalars` exports.
pub const HELPERS: [&str; 3] = ["Maybe", "InputMaybe", "Scalars"];

pub fn write_scalars(out: &mut String, SchemaTypes { schema, scalars, .. }: &SchemaTypes<'_>) {
    out.push_str("export type Maybe<T> = T | null;\n\nexport type InputMaybe<T> = Maybe<T>;\n\n");
    out.push_str("export type Scalars = {\n");
    for id in schema.by_name(|id| schema[*id].kind == Kind::Scalar) {
        let Type { name, node, .. } = schema[id];
        let [input, output] =
            scalars.get(name).map_or([default_type(name); 2], |mapping| [&mapping.input, &mapping.output]);
        Comment::of(node).write(out, "  ");
        _ = writeln!(out, "  {name}: {{ input: {input}; output: {output} }};");
    }
    out.push_str("};\n\n");
}

/// What follows the `=` of an object type, an interface or a union, to the end of the statement.
pub fn write_composite(out: &mut String, types: &mut SchemaTypes<'_>, id: TypeId) {
    let schema = types.schema;
    let Type { name, kind, node, fields, possible, .. } = &schema[id];
    if *kind == Kind::Union {
        let members = Vec::from_iter(possible.iter().map(|member| types.name(*member).to_owned()));
        return out.extend([
            " ",
            &members.join(" | "),
            if members.is_empty() { "never" } else { "" },
            ";\n\n",
        ]);
    }
    let interfaces = node.all(Kind::NamedType).filter_map(|named| schema.id(named.name()));
    for interface in interfaces.filter(|it| *kind == Kind::Object && schema[*it].kind == Kind::Interface) {
        out.extend([" ", types.name(interface), " &"]);
    }
    out.push_str(" {\n");
    if *kind == Kind::Object {
        _ = writeln!(out, "  __typename?: '{name}';");
    }
    for Field { node, reference, .. } in fields {
        Comment::of(*node).write(out, "  ");
        let mark = if reference.required[0] { "" } else { "?" };
        _ = writeln!(out, "  {}{mark}: {};", node.name(), type_of(types, reference, "Maybe", "output"));
    }
    out.push_str("};\n\n");
}

/// A type such as `QueryBoatArgs` for each field that has arguments.
pub fn write_arguments<'a>(
    out: &mut String,
    types: &mut SchemaTypes<'a>,
    exports: &mut Exports<'a>,
    id: TypeId,
) {
    let (owner, convention) = (&types.schema[id], types.convention);
    for field in owner.fields.iter().filter(|field| field.node.first(Kind::InputValue).is_some()) {
        let written = format!("{}{}Args", owner.name, convention.name(field.node.name()));
        let name = convention.name(&written);
        let local = types.free.take(&name);
        _ = writeln!(out, "{}type {local} = {{", exports.of_type(&name, &local, field.node));
        for node in field.node.all(Kind::InputValue) {
            let Some(reference) = Reference::of(node) else { continue };
            let mark = if reference.required[0] && !has_default(node) { "" } else { "?" };
            Comment::of(node).write(out, "  ");
            _ = writeln!(
                out,
                "  {}{mark}: {};",
                node.name(),
                type_of(types, &reference, "InputMaybe", "input")
            );
        }
        out.push_str("};\n\n");
    }
}

/// `side` is the key in `Scalars`.
fn type_of(types: &mut SchemaTypes<'_>, reference: &Reference<'_>, maybe: &str, side: &str) -> String {
    let name = reference.named.name();
    let mut text = match types.schema.id(name) {
        Some(id) if types.schema[id].kind == Kind::Scalar => format!("Scalars['{name}']['{side}']"),
        Some(id) => types.name(id).to_owned(),
        None => "unknown".to_owned(),
    };
    for (level, is_required) in reference.required.iter().enumerate().rev() {
        if !is_required {
            text = format!("{maybe}<{text}>");
        }
        if level > 0 {
            text = format!("Array<{text}>");
        }
    }
    text
}
